/* A priority queue: the least key first, and of equal keys the least item. */
#ifndef HF_BASE_QUEUE_H
#define HF_BASE_QUEUE_H

#include "base/sort.h"

/* A binary heap. All zeros is empty; free(queue.at) ends it. */
typedef hf_keyed_list hf_queue;

/* False if memory runs out. */
bool hf_queue_push(hf_queue *queue, double key, int item);

/* For a queue that is not empty. */
hf_keyed hf_queue_pop(hf_queue *queue);

#endif
