#include "base/queue.h"

static bool before(hf_keyed a, hf_keyed b)
{
    return a.key != b.key ? a.key < b.key : a.item < b.item;
}

bool hf_queue_push(hf_queue *queue, double key, int item)
{
    const hf_keyed entry = {key, item};
    int i = queue->n;
    if (!HF_PUSH(*queue, entry))
        return false;
    for (; i && before(entry, queue->at[(i - 1) / 2]); i = (i - 1) / 2)
        queue->at[i] = queue->at[(i - 1) / 2];
    queue->at[i] = entry;
    return true;
}

hf_keyed hf_queue_pop(hf_queue *queue)
{
    const hf_keyed first = queue->at[0], last = queue->at[--queue->n];
    int i = 0;
    for (int child = 1; child < queue->n; i = child, child = 2 * i + 1) {
        child += child + 1 < queue->n && before(queue->at[child + 1], queue->at[child]);
        if (!before(queue->at[child], last))
            break;
        queue->at[i] = queue->at[child];
    }
    queue->at[i] = last;
    return first;
}
