/* Sending and taking. */
#include <string.h>

#include <rcl/error_handling.h>
#include <rmw/rmw.h>

#include "entities.h"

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

/* rmw_fastrtps_cpp does not apply ignore_local_publications to a serialized take, so we check the sender too. */
static rcl_ret_t take_message(omav_endpoint *endpoint)
{
    for (;;) {
        rmw_message_info_t info = {0};
        rcl_ret_t result = rcl_take_serialized_message(&endpoint->subscription, &endpoint->received, &info, NULL);
        if (result != RCL_RET_OK || !is_ignored(endpoint, &info.publisher_gid)) {
            return result;
        }
    }
}

static rcl_ret_t take_service_message(omav_endpoint *endpoint, omav_call *call)
{
    bool is_server = endpoint->role == OMAV_SERVER;
    service_message *message = is_server ? &endpoint->request : &endpoint->response;
    rmw_request_id_t id;
    rcl_ret_t result = is_server ? rcl_take_request(&endpoint->server, &id, message->value)
                                 : rcl_take_response(&endpoint->client, &id, message->value);
    if (result != RCL_RET_OK) {
        return result;
    }
    call->sequence = id.sequence_number;
    memcpy(call->caller, id.writer_guid, sizeof call->caller);
    return rmw_serialize(message->value, message->support, &endpoint->received);
}

int32_t omav_take(omav_endpoint *endpoint, uint8_t *buffer, int32_t capacity, omav_call *call)
{
    rcl_ret_t result =
        endpoint->role == OMAV_SUBSCRIPTION ? take_message(endpoint) : take_service_message(endpoint, call);
    if (result == RCL_RET_SUBSCRIPTION_TAKE_FAILED || result == RCL_RET_SERVICE_TAKE_FAILED
        || result == RCL_RET_CLIENT_TAKE_FAILED) {
        /* The middleware reports a request that it could not decode as "nothing taken", but leaves its reason. */
        return rcl_error_is_set() ? check(result, "take") : 0;
    }
    if (check(result, "take") != OMAV_OK) {
        return OMAV_ERROR;
    }
    size_t size = endpoint->received.buffer_length;
    if (size <= (size_t)capacity) {
        memcpy(buffer, endpoint->received.buffer, size);
    }
    return size > INT32_MAX ? INT32_MAX : (int32_t)size;
}
