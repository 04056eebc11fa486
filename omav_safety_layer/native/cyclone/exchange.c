/* Sending and taking. A request or response has two 64-bit numbers between its encapsulation header and its fields:
 * the client's id and the call's sequence number. */
#include <string.h>

#include "entities.h"

enum { ID_OFFSET = ENCAPSULATION_SIZE, SEQUENCE_OFFSET = ID_OFFSET + 8, FIELDS_OFFSET = SEQUENCE_OFFSET + 8 };
enum { CALL_HEADER_SIZE = FIELDS_OFFSET - ENCAPSULATION_SIZE };
enum { MAX_CLIENTS = 256, DISCOVERY_PATIENCE_MS = 1000 };

/* What omav_call.caller holds. */
typedef struct {
    uint64_t client_id;
    dds_instance_handle_t writer;
} caller;

_Static_assert(sizeof(caller) == sizeof ((omav_call *)0)->caller, "a caller must fit");

/* The shift of a number's i-th byte, in the byte order that the encapsulation header names. */
static int shift_of(const raw_sample *sample, int i)
{
    bool little_endian = sample->bytes[1] & 1;
    return 8 * (little_endian ? i : 7 - i);
}

static uint64_t get_number(const raw_sample *sample, int offset)
{
    uint64_t number = 0;
    for (int i = 0; i < 8; i++) {
        number |= (uint64_t)sample->bytes[offset + i] << shift_of(sample, i);
    }
    return number;
}

static void put_number(raw_sample *sample, int offset, uint64_t number)
{
    for (int i = 0; i < 8; i++) {
        sample->bytes[offset + i] = (uint8_t)(number >> shift_of(sample, i));
    }
}

int32_t omav_publish(omav_endpoint *publisher, const uint8_t *data, int32_t size)
{
    raw_sample *sample = raw_sample_create(publisher->written_type, (size_t)size);
    if (sample != NULL) {
        memcpy(sample->bytes, data, (size_t)size);
    }
    return raw_write(publisher->writer, sample);
}

static int32_t send_call(
    omav_endpoint *endpoint, uint64_t client_id, int64_t sequence, const uint8_t *data, int32_t size)
{
    if (size < ENCAPSULATION_SIZE) {
        return fail("a service message of %d bytes has no encapsulation header", size);
    }
    raw_sample *sample = raw_sample_create(endpoint->written_type, (size_t)size + CALL_HEADER_SIZE);
    if (sample != NULL) {
        memcpy(sample->bytes, data, ENCAPSULATION_SIZE);
        put_number(sample, ID_OFFSET, client_id);
        put_number(sample, SEQUENCE_OFFSET, (uint64_t)sequence);
        memcpy(sample->bytes + FIELDS_OFFSET, data + ENCAPSULATION_SIZE, (size_t)size - ENCAPSULATION_SIZE);
    }
    return raw_write(endpoint->writer, sample);
}

int32_t omav_request(omav_endpoint *client, const uint8_t *data, int32_t size, int64_t *sequence)
{
    *sequence = ++client->last_sequence;
    return send_call(client, client->client_id, *sequence, data, size);
}

/* The "clientid=...;" in a peer's user data; empty if the peer has gone or has none. */
typedef struct {
    char text[128];
} client_mark;

static client_mark take_mark(dds_builtintopic_endpoint_t *peer)
{
    client_mark mark = {""};
    void *user_data = NULL;
    size_t size;
    if (peer != NULL && dds_qget_userdata(peer->qos, &user_data, &size) && user_data != NULL) {
        const char *start = strstr(user_data, "clientid="); /* Cyclone ends the copy with a zero */
        size_t length = start == NULL ? 0 : strcspn(start, ";");
        if (length > 0 && length < sizeof mark.text) {
            memcpy(mark.text, start, length);
        }
        dds_free(user_data);
    }
    if (peer != NULL) {
        dds_builtintopic_free_endpoint(peer);
    }
    return mark;
}

static bool can_reach(const omav_endpoint *server, dds_instance_handle_t request_writer)
{
    client_mark wanted = take_mark(dds_get_matched_publication_data(server->reader, request_writer));
    if (wanted.text[0] == '\0') {
        return true; /* there is nothing to wait for */
    }
    dds_instance_handle_t readers[MAX_CLIENTS];
    dds_return_t count = dds_get_matched_subscriptions(server->writer, readers, MAX_CLIENTS);
    for (int i = 0; i < count && i < MAX_CLIENTS; i++) {
        client_mark found = take_mark(dds_get_matched_subscription_data(server->writer, readers[i]));
        if (strcmp(found.text, wanted.text) == 0) {
            return true;
        }
    }
    return false;
}

/* A response written before discovery has found the caller's reader would be lost. */
int32_t omav_respond(omav_endpoint *server, const omav_call *call, const uint8_t *data, int32_t size)
{
    caller from;
    memcpy(&from, call->caller, sizeof from);
    for (int waited_ms = 0; !can_reach(server, from.writer); waited_ms++) {
        if (waited_ms == DISCOVERY_PATIENCE_MS) {
            return fail("cannot send a response: the caller's reader was not discovered");
        }
        dds_sleepfor(DDS_MSECS(1));
    }
    return send_call(server, from.client_id, call->sequence, data, size);
}

/* Copies the sample without the `skipped` bytes that follow its encapsulation header. */
static int32_t copy_out(const raw_sample *sample, uint32_t skipped, uint8_t *buffer, int32_t capacity)
{
    if (sample->size < ENCAPSULATION_SIZE + skipped) {
        return fail("dropped a sample of %u bytes, which is too short for its header", sample->size);
    }
    uint32_t size = sample->size - skipped;
    if (size <= (uint32_t)capacity) {
        memcpy(buffer, sample->bytes, ENCAPSULATION_SIZE);
        memcpy(buffer + ENCAPSULATION_SIZE, sample->bytes + ENCAPSULATION_SIZE + skipped, size - ENCAPSULATION_SIZE);
    }
    return size > INT32_MAX ? INT32_MAX : (int32_t)size;
}

/* Every client of a service receives every response. */
static bool is_for_another_client(const omav_endpoint *endpoint, const raw_sample *sample)
{
    return endpoint->role == OMAV_CLIENT && sample->size >= FIELDS_OFFSET
        && get_number(sample, ID_OFFSET) != endpoint->client_id;
}

int32_t omav_take(omav_endpoint *endpoint, uint8_t *buffer, int32_t capacity, omav_call *call)
{
    caller from;
    raw_sample *sample;
    while ((sample = raw_take(endpoint->reader, &from.writer)) != NULL && is_for_another_client(endpoint, sample)) {
        raw_sample_release(sample);
    }
    if (sample == NULL) {
        return 0;
    }
    bool is_call = endpoint->role != OMAV_SUBSCRIPTION;
    int32_t size = copy_out(sample, is_call ? CALL_HEADER_SIZE : 0, buffer, capacity);
    if (is_call && size != OMAV_ERROR) {
        from.client_id = get_number(sample, ID_OFFSET);
        call->sequence = (int64_t)get_number(sample, SEQUENCE_OFFSET);
        memcpy(call->caller, &from, sizeof from);
    }
    raw_sample_release(sample);
    return size;
}
