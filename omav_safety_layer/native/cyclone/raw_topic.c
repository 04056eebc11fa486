#include "raw_topic.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <dds/ddsi/q_radmin.h>

/* Cyclone's callbacks have fixed signatures, and opaque bytes need few of their arguments. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

int32_t check(dds_return_t result, const char *action)
{
    return result >= 0 ? OMAV_OK : fail("cannot %s: %s", action, dds_strretcode(result));
}

static raw_sample *create(const struct ddsi_sertype *type, enum ddsi_serdata_kind kind, size_t size)
{
    /* Cyclone reads up to the next multiple of four. */
    enum { PADDING = 3 };
    raw_sample *sample = malloc(sizeof *sample + size + PADDING);
    if (sample != NULL) {
        ddsi_serdata_init(&sample->base, type, kind);
        sample->base.hash = type->serdata_basehash;
        sample->size = (uint32_t)size;
        memset(sample->bytes + size, 0, PADDING);
    }
    return sample;
}

/* Fragments arrive in order, but may overlap. */
static struct ddsi_serdata *from_fragments(
    const struct ddsi_sertype *type, enum ddsi_serdata_kind kind, const struct nn_rdata *fragment, size_t size)
{
    raw_sample *sample = create(type, kind, size);
    for (; sample != NULL && fragment != NULL; fragment = fragment->nextfrag) {
        size_t end = fragment->maxp1 < size ? fragment->maxp1 : size;
        if (fragment->min < end) {
            const uint8_t *payload = NN_RMSG_PAYLOADOFF(fragment->rmsg, NN_RDATA_PAYLOAD_OFF(fragment));
            memcpy(sample->bytes + fragment->min, payload, end - fragment->min);
        }
    }
    return (struct ddsi_serdata *)sample;
}

static struct ddsi_serdata *from_pieces(const struct ddsi_sertype *type, enum ddsi_serdata_kind kind,
    ddsrt_msg_iovlen_t count, const ddsrt_iovec_t *pieces, size_t size)
{
    raw_sample *sample = create(type, kind, size);
    for (size_t i = 0, offset = 0; sample != NULL && i < count; i++) {
        size_t length = pieces[i].iov_len < size - offset ? pieces[i].iov_len : size - offset;
        memcpy(sample->bytes + offset, pieces[i].iov_base, length);
        offset += length;
    }
    return (struct ddsi_serdata *)sample;
}

static struct ddsi_serdata *empty_key(const struct ddsi_sertype *type)
{
    static const uint8_t little_endian_cdr[] = {0, 1, 0, 0};
    ddsrt_iovec_t piece = {(void *)little_endian_cdr, sizeof little_endian_cdr};
    return from_pieces(type, SDK_KEY, 1, &piece, piece.iov_len);
}

static struct ddsi_serdata *from_key_hash(const struct ddsi_sertype *type, const struct ddsi_keyhash *hash)
{
    return empty_key(type);
}

static struct ddsi_serdata *from_value(const struct ddsi_sertype *type, enum ddsi_serdata_kind kind, const void *value)
{
    return kind == SDK_KEY ? empty_key(type) : NULL;
}

static struct ddsi_serdata *to_untyped(const struct ddsi_serdata *sample)
{
    struct ddsi_serdata *key = empty_key(sample->type);
    if (key != NULL) {
        key->type = NULL;
    }
    return key;
}

static uint32_t get_size(const struct ddsi_serdata *sample)
{
    return ((const raw_sample *)sample)->size;
}

static void copy_out(const struct ddsi_serdata *sample, size_t offset, size_t size, void *buffer)
{
    memcpy(buffer, ((const raw_sample *)sample)->bytes + offset, size);
}

static struct ddsi_serdata *lend(const struct ddsi_serdata *sample, size_t offset, size_t size, ddsrt_iovec_t *loan)
{
    *loan = (ddsrt_iovec_t){((raw_sample *)sample)->bytes + offset, size};
    return ddsi_serdata_ref(sample);
}

static void end_loan(struct ddsi_serdata *sample, const ddsrt_iovec_t *loan)
{
    ddsi_serdata_unref(sample);
}

static bool same_key(const struct ddsi_serdata *left, const struct ddsi_serdata *right)
{
    return true;
}

static void get_key_hash(const struct ddsi_serdata *sample, struct ddsi_keyhash *hash, bool force_md5)
{
    memset(hash, 0, sizeof *hash);
}

static size_t print(const struct ddsi_sertype *type, const struct ddsi_serdata *sample, char *text, size_t capacity)
{
    return (size_t)snprintf(text, capacity, "%u bytes", get_size(sample));
}

static void free_sample(struct ddsi_serdata *sample)
{
    free(sample);
}

static void free_type(struct ddsi_sertype *type)
{
    ddsi_sertype_fini(type);
    free(type);
}

/* Cyclone has compared the names already, and there is nothing else. */
static bool same_type(const struct ddsi_sertype *left, const struct ddsi_sertype *right)
{
    return true;
}

static uint32_t hash_type(const struct ddsi_sertype *type)
{
    return 0;
}

/* The operations left out serve only typed reads, content filters and shared memory, which are never used here. */
static const struct ddsi_serdata_ops sample_operations = {
    .eqkey = same_key,
    .get_size = get_size,
    .from_ser = from_fragments,
    .from_ser_iov = from_pieces,
    .from_keyhash = from_key_hash,
    .from_sample = from_value,
    .to_ser = copy_out,
    .to_ser_ref = lend,
    .to_ser_unref = end_loan,
    .to_untyped = to_untyped,
    .free = free_sample,
    .print = print,
    .get_keyhash = get_key_hash,
};

static const struct ddsi_sertype_ops type_operations = {
    .version = ddsi_sertype_v0,
    .free = free_type,
    .equal = same_type,
    .hash = hash_type,
};

int32_t raw_topic_init(raw_topic *topic, dds_entity_t participant, const char *name, const char *dds_type)
{
    struct ddsi_sertype *type = allocate(sizeof *type);
    if (type == NULL) {
        return OMAV_ERROR;
    }
    ddsi_sertype_init_flags(type, dds_type, &type_operations, &sample_operations, DDSI_SERTYPE_FLAG_TOPICKIND_NO_KEY);
    type->allowed_data_representation = DDS_DATA_REPRESENTATION_FLAG_XCDR1;
    topic->handle = dds_create_topic_sertype(participant, name, &type, NULL, NULL, NULL);
    if (topic->handle < 0) {
        free_type(type);
        return fail("cannot create the topic %s: %s", name, dds_strretcode(topic->handle));
    }
    topic->type = type;
    return OMAV_OK;
}

raw_sample *raw_sample_create(const struct ddsi_sertype *type, size_t size)
{
    return create(type, SDK_DATA, size);
}

int32_t raw_write(dds_entity_t writer, raw_sample *sample)
{
    return sample == NULL ? fail("out of memory") : check(dds_writecdr(writer, &sample->base), "write");
}

raw_sample *raw_take(dds_entity_t reader, dds_instance_handle_t *sender)
{
    struct ddsi_serdata *sample;
    dds_sample_info_t info;
    while (dds_takecdr(reader, &sample, 1, &info, DDS_ANY_STATE) == 1) {
        if (info.valid_data) {
            *sender = info.publication_handle;
            return (raw_sample *)sample;
        }
        ddsi_serdata_unref(sample); /* only says that a writer has left */
    }
    return NULL;
}

void raw_sample_release(raw_sample *sample)
{
    ddsi_serdata_unref(&sample->base);
}

dds_qos_t *create_policies(const omav_qos *qos)
{
    dds_qos_t *policies = dds_create_qos();
    dds_qset_writer_data_lifecycle(policies, false);
    dds_qset_history(policies, DDS_HISTORY_KEEP_LAST, qos->depth);
    dds_qset_reliability(
        policies, qos->reliable ? DDS_RELIABILITY_RELIABLE : DDS_RELIABILITY_BEST_EFFORT, DDS_MSECS(100));
    if (qos->transient_local) {
        dds_qset_durability(policies, DDS_DURABILITY_TRANSIENT_LOCAL);
        /* It is this policy, not the history, that sets how much Cyclone keeps for late readers. */
        dds_qset_durability_service(policies, 0, DDS_HISTORY_KEEP_LAST, qos->depth, DDS_LENGTH_UNLIMITED,
            DDS_LENGTH_UNLIMITED, DDS_LENGTH_UNLIMITED);
    }
    if (qos->ignore_local) {
        dds_qset_ignorelocal(policies, DDS_IGNORELOCAL_PARTICIPANT);
    }
    return policies;
}
