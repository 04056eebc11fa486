#include "entities.h"

enum { GUARD = -1 };

static dds_return_t attach(omav_wait_set *wait_set, dds_entity_t condition, dds_attach_t index)
{
    return condition < 0 ? condition : dds_waitset_attach(wait_set->handle, condition, index);
}

omav_wait_set *omav_create_wait_set(omav_context *context, omav_endpoint *const *endpoints, int32_t count)
{
    omav_wait_set *wait_set = allocate(sizeof *wait_set + (size_t)(count + 1) * sizeof wait_set->triggered[0]);
    if (wait_set == NULL) {
        return NULL;
    }
    wait_set->next = context->wait_sets;
    context->wait_sets = wait_set;
    wait_set->count = count;
    wait_set->handle = dds_create_waitset(context->participant);
    wait_set->guard = dds_create_guardcondition(context->participant);
    dds_return_t result = attach(wait_set, wait_set->guard, GUARD);
    for (int32_t i = 0; i < count && result >= 0; i++) {
        result = attach(wait_set, dds_create_readcondition(endpoints[i]->reader, DDS_ANY_STATE), i);
    }
    return check(result, "create a wait set") == OMAV_OK ? wait_set : NULL;
}

static void insert_in_order(int32_t *values, int32_t count, int32_t value)
{
    for (; count > 0 && values[count - 1] > value; count--) {
        values[count] = values[count - 1];
    }
    values[count] = value;
}

int32_t omav_wait(omav_wait_set *wait_set, int64_t timeout_ns, int32_t *ready)
{
    dds_duration_t timeout = timeout_ns < 0 ? DDS_INFINITY : timeout_ns;
    dds_return_t triggered =
        dds_waitset_wait(wait_set->handle, wait_set->triggered, (size_t)wait_set->count + 1, timeout);
    int32_t count = 0;
    for (int32_t i = 0; i < triggered; i++) {
        if (wait_set->triggered[i] == GUARD) {
            dds_set_guardcondition(wait_set->guard, false);
        } else {
            insert_in_order(ready, count++, (int32_t)wait_set->triggered[i]);
        }
    }
    return check(triggered, "wait") == OMAV_OK ? count : OMAV_ERROR;
}

int32_t omav_wake(omav_wait_set *wait_set)
{
    return check(dds_set_guardcondition(wait_set->guard, true), "wake a wait set");
}
