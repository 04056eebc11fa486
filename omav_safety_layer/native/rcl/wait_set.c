#include <stdlib.h>

#include "entities.h"

static rcl_ret_t init_handles(omav_wait_set *wait_set, omav_context *context)
{
    size_t counts[OMAV_CLIENT + 1] = {0};
    for (int32_t i = 0; i < wait_set->count; i++) {
        counts[wait_set->watched[i].endpoint->role]++;
    }
    wait_set->handle = rcl_get_zero_initialized_wait_set();
    wait_set->guard = rcl_get_zero_initialized_guard_condition();
    rcl_ret_t result =
        rcl_guard_condition_init(&wait_set->guard, &context->handle, rcl_guard_condition_get_default_options());
    if (result != RCL_RET_OK) {
        return result;
    }
    const size_t guards = 1, timers = 0, events = 0;
    return rcl_wait_set_init(&wait_set->handle, counts[OMAV_SUBSCRIPTION], guards, timers, counts[OMAV_CLIENT],
        counts[OMAV_SERVER], events, &context->handle, rcl_get_default_allocator());
}

omav_wait_set *omav_create_wait_set(omav_context *context, omav_endpoint *const *endpoints, int32_t count)
{
    omav_wait_set *wait_set = allocate(sizeof *wait_set + (size_t)count * sizeof wait_set->watched[0]);
    if (wait_set == NULL) {
        return NULL;
    }
    wait_set->count = count;
    for (int32_t i = 0; i < count; i++) {
        wait_set->watched[i].endpoint = endpoints[i];
    }
    if (check(init_handles(wait_set, context), "create a wait set") != OMAV_OK) {
        destroy_wait_set(wait_set);
        return NULL;
    }
    wait_set->next = context->wait_sets;
    context->wait_sets = wait_set;
    return wait_set;
}

void destroy_wait_set(omav_wait_set *wait_set)
{
    check(rcl_wait_set_fini(&wait_set->handle), "destroy a wait set");
    check(rcl_guard_condition_fini(&wait_set->guard), "destroy a guard");
    free(wait_set);
}

static rcl_ret_t add(rcl_wait_set_t *handle, struct watched *watched)
{
    switch (watched->endpoint->role) {
    case OMAV_SUBSCRIPTION:
        return rcl_wait_set_add_subscription(handle, &watched->endpoint->subscription, &watched->slot);
    case OMAV_SERVER:
        return rcl_wait_set_add_service(handle, &watched->endpoint->server, &watched->slot);
    default:
        return rcl_wait_set_add_client(handle, &watched->endpoint->client, &watched->slot);
    }
}

static bool is_ready(const rcl_wait_set_t *handle, const struct watched *watched)
{
    switch (watched->endpoint->role) {
    case OMAV_SUBSCRIPTION:
        return handle->subscriptions[watched->slot] != NULL;
    case OMAV_SERVER:
        return handle->services[watched->slot] != NULL;
    default:
        return handle->clients[watched->slot] != NULL;
    }
}

/* rcl_wait erases whatever is not ready, so the set is filled anew each time. */
static rcl_ret_t fill(omav_wait_set *wait_set)
{
    rcl_ret_t result = rcl_wait_set_clear(&wait_set->handle);
    for (int32_t i = 0; i < wait_set->count && result == RCL_RET_OK; i++) {
        result = add(&wait_set->handle, &wait_set->watched[i]);
    }
    return result == RCL_RET_OK ? rcl_wait_set_add_guard_condition(&wait_set->handle, &wait_set->guard, NULL) : result;
}

int32_t omav_wait(omav_wait_set *wait_set, int64_t timeout_ns, int32_t *ready)
{
    rcl_ret_t result = fill(wait_set);
    if (result == RCL_RET_OK) {
        result = rcl_wait(&wait_set->handle, timeout_ns);
    }
    if (result == RCL_RET_TIMEOUT) {
        return 0;
    }
    if (check(result, "wait") != OMAV_OK) {
        return OMAV_ERROR;
    }
    int32_t count = 0;
    for (int32_t i = 0; i < wait_set->count; i++) {
        if (is_ready(&wait_set->handle, &wait_set->watched[i])) {
            ready[count++] = i;
        }
    }
    return count;
}

int32_t omav_wake(omav_wait_set *wait_set)
{
    return check(rcl_trigger_guard_condition(&wait_set->guard), "wake a wait set");
}
