/* Sending and taking. */
#include <errno.h>
#include <string.h>

#include <rcl/error_handling.h>
#include <rmw/rmw.h>

#include "entities.h"
#include "memory_limit.h"

/* The middleware itself waits 100 ms for the caller's reader in each attempt. */
enum { RESPONSE_ATTEMPTS = 10 };

_Static_assert(sizeof ((rmw_request_id_t *)0)->writer_guid == sizeof ((omav_call *)0)->caller, "a caller must fit");

static rmw_serialized_message_t borrow(const uint8_t *data, int32_t size)
{
    return (rmw_serialized_message_t){
        .buffer = (uint8_t *)data,
        .buffer_length = (size_t)size,
        .buffer_capacity = (size_t)size,
        .allocator = rcl_get_default_allocator(),
    };
}

static int32_t decode(service_message *message, const uint8_t *data, int32_t size)
{
    rmw_serialized_message_t bytes = borrow(data, size);
    return check(rmw_deserialize(&bytes, message->support, message->value), "decode a service message");
}

int32_t omav_publish(omav_endpoint *publisher, const uint8_t *data, int32_t size)
{
    rmw_serialized_message_t bytes = borrow(data, size);
    return check(rcl_publish_serialized_message(&publisher->publisher, &bytes, NULL), "publish");
}

int32_t omav_request(omav_endpoint *client, const uint8_t *data, int32_t size, int64_t *sequence)
{
    if (decode(&client->request, data, size) != OMAV_OK) {
        return OMAV_ERROR;
    }
    return check(rcl_send_request(&client->client, client->request.value, sequence), "send a request");
}

int32_t omav_respond(omav_endpoint *server, const omav_call *call, const uint8_t *data, int32_t size)
{
    if (decode(&server->response, data, size) != OMAV_OK) {
        return OMAV_ERROR;
    }
    rmw_request_id_t id = {.sequence_number = call->sequence};
    memcpy(id.writer_guid, call->caller, sizeof call->caller);
    rcl_ret_t result = RCL_RET_TIMEOUT;
    for (int attempt = 0; attempt < RESPONSE_ATTEMPTS && result == RCL_RET_TIMEOUT; attempt++) {
        rcl_reset_error();
        result = rcl_send_response(&server->server, &id, server->response.value);
    }
    return check(result, "send a response");
}

static bool is_ignored(const omav_endpoint *subscription, const rmw_gid_t *sender)
{
    if (!subscription->ignore_local) {
        return false;
    }
    const omav_context *context = subscription->node->context;
    for (const omav_endpoint *endpoint = context->endpoints; endpoint != NULL; endpoint = endpoint->next) {
        if (endpoint->role == OMAV_PUBLISHER && memcmp(endpoint->gid.data, sender->data, sizeof sender->data) == 0) {
            return true;
        }
    }
    return false;
}

static int32_t copy_out(const rmw_serialized_message_t *received, uint8_t *buffer, int32_t capacity)
{
    size_t size = received->buffer_length;
    if (size <= (size_t)capacity) {
        memcpy(buffer, received->buffer, size);
    }
    return size > INT32_MAX ? INT32_MAX : (int32_t)size;
}

/* rmw_fastrtps_cpp does not apply ignore_local_publications to a serialized take, so we check the sender too. */
static int32_t take_message(omav_endpoint *endpoint, uint8_t *buffer, int32_t capacity)
{
    rmw_message_info_t info = {0};
    rcl_ret_t result;
    do {
        result = rcl_take_serialized_message(&endpoint->subscription, &endpoint->received, &info, NULL);
    } while (result == RCL_RET_OK && is_ignored(endpoint, &info.publisher_gid));
    if (result == RCL_RET_SUBSCRIPTION_TAKE_FAILED) {
        return 0;
    }
    return check(result, "take") == OMAV_OK ? copy_out(&endpoint->received, buffer, capacity) : OMAV_ERROR;
}

/* 1 if a request or response was decoded, 0 if there was none, or OMAV_ERROR. */
static int32_t take_decoded(omav_endpoint *endpoint, void *value, rmw_request_id_t *id)
{
    memory_limit_begin();
    rcl_reset_error();
    errno = 0;
    rcl_ret_t result = endpoint->role == OMAV_SERVER ? rcl_take_request(&endpoint->server, id, value)
                                                     : rcl_take_response(&endpoint->client, id, value);
    bool hit_limit = errno == ENOMEM;
    memory_limit_end();

    if (result == RCL_RET_SERVICE_TAKE_FAILED || result == RCL_RET_CLIENT_TAKE_FAILED) {
        /* rmw_fastrtps_cpp reports what it cannot decode as "nothing taken". */
        return hit_limit || rcl_error_is_set() ? check(RCL_RET_ERROR, "decode a service message") : 0;
    }
    /* rmw_cyclonedds_cpp reports it as taken, with the previous request's fields. Only the error text tells. */
    return check(rcl_error_is_set() ? RCL_RET_ERROR : result, "decode a service message") == OMAV_OK ? 1 : OMAV_ERROR;
}

static int32_t take_service_message(omav_endpoint *endpoint, uint8_t *buffer, int32_t capacity, omav_call *call)
{
    service_message *message = endpoint->role == OMAV_SERVER ? &endpoint->request : &endpoint->response;
    rmw_request_id_t id;
    int32_t taken = take_decoded(endpoint, message->value, &id);
    if (taken != 1) {
        return taken;
    }
    call->sequence = id.sequence_number;
    memcpy(call->caller, id.writer_guid, sizeof call->caller);
    rmw_ret_t result = rmw_serialize(message->value, message->support, &endpoint->received);
    return check(result, "encode") == OMAV_OK ? copy_out(&endpoint->received, buffer, capacity) : OMAV_ERROR;
}

int32_t omav_take(omav_endpoint *endpoint, uint8_t *buffer, int32_t capacity, omav_call *call)
{
    return endpoint->role == OMAV_SUBSCRIPTION ? take_message(endpoint, buffer, capacity)
                                               : take_service_message(endpoint, buffer, capacity, call);
}
