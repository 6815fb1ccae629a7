/* Long work tells its caller how far it has come. The caller embeds this struct in its own. */
#ifndef HF_BASE_PROGRESS_H
#define HF_BASE_PROGRESS_H

typedef struct hf_progress {
    void (*report)(struct hf_progress *self, const char *work, long done, long total);
} hf_progress;

/* Reports `done` of `total`; NULL listens to nothing. Costs a look at the clock. */
static inline void hf_report(hf_progress *progress, const char *work, long done, long total)
{
    if (progress)
        progress->report(progress, work, done, total);
}

#endif
