/* Publishes rmw_dds_common/ParticipantEntitiesInfo.
 *
 * Its GIDs have 24 bytes up to Humble and 16 since, and the wrong size breaks `ros2 node list` for the whole domain.
 * ROS_DISTRO tells which; a computer without ROS 2 stays silent until another participant's entry shows the size. */
#include <stdlib.h>
#include <string.h>

#include "entities.h"

enum { OLD_GID_SIZE = 24, GID_SIZE = 16 };

/* Little-endian CDR. Without `bytes` it only measures. */
typedef struct {
    uint8_t *bytes;
    size_t size;
    size_t gid_size;
} encoder;

static void put(encoder *out, const void *bytes, size_t size)
{
    if (out->bytes != NULL) {
        memcpy(out->bytes + out->size, bytes, size);
    }
    out->size += size;
}

static void put_length(encoder *out, size_t length)
{
    const uint8_t zeros[3] = {0};
    put(out, zeros, -out->size % 4);
    put(out, (uint8_t[]){(uint8_t)length, (uint8_t)(length >> 8), (uint8_t)(length >> 16), (uint8_t)(length >> 24)}, 4);
}

static void put_string(encoder *out, const char *text)
{
    put_length(out, strlen(text) + 1);
    put(out, text, strlen(text) + 1);
}

static void put_gid(encoder *out, dds_entity_t entity)
{
    union {
        uint8_t bytes[OLD_GID_SIZE];
        dds_guid_t guid;
    } gid = {{0}};
    dds_get_guid(entity, &gid.guid);
    put(out, gid.bytes, out->gid_size);
}

static void put_gids(encoder *out, const omav_node *node, bool readers)
{
    size_t count = 0;
    for (const omav_endpoint *endpoint = node->endpoints; endpoint != NULL; endpoint = endpoint->next) {
        count += (readers ? endpoint->reader : endpoint->writer) != 0;
    }
    put_length(out, count);
    for (const omav_endpoint *endpoint = node->endpoints; endpoint != NULL; endpoint = endpoint->next) {
        dds_entity_t entity = readers ? endpoint->reader : endpoint->writer;
        if (entity != 0) {
            put_gid(out, entity);
        }
    }
}

static size_t encode(const omav_context *context, uint8_t *bytes)
{
    encoder out = {bytes, 0, context->graph.gid_size};
    put(&out, (uint8_t[]){0, 1, 0, 0}, ENCAPSULATION_SIZE);
    put_gid(&out, context->participant);
    size_t count = 0;
    for (const omav_node *node = context->nodes; node != NULL; node = node->next) {
        count++;
    }
    put_length(&out, count);
    for (const omav_node *node = context->nodes; node != NULL; node = node->next) {
        put_string(&out, node->node_namespace);
        put_string(&out, node->name);
        put_gids(&out, node, true);
        put_gids(&out, node, false);
    }
    return out.size;
}

/* The caller holds the lock. */
static int32_t announce(const omav_context *context)
{
    if (context->graph.gid_size == 0) {
        return OMAV_OK;
    }
    raw_sample *sample = raw_sample_create(context->graph.topic.type, encode(context, NULL));
    if (sample != NULL) {
        encode(context, sample->bytes);
    }
    return raw_write(context->graph.writer, sample);
}

/* An entry starts with a GUID. An old GID pads it with eight zeros; after a new one comes the number of nodes, and if
 * that is zero the entry ends. */
static size_t gid_size_of(const raw_sample *entry)
{
    const uint8_t zeros[OLD_GID_SIZE - GID_SIZE] = {0};
    bool padded = entry->size > ENCAPSULATION_SIZE + OLD_GID_SIZE
        && memcmp(entry->bytes + ENCAPSULATION_SIZE + GID_SIZE, zeros, sizeof zeros) == 0;
    return padded ? OLD_GID_SIZE : GID_SIZE;
}

static void learn_gid_size(dds_entity_t reader, void *argument)
{
    omav_context *context = argument;
    dds_instance_handle_t sender;
    for (raw_sample *entry; (entry = raw_take(reader, &sender)) != NULL; raw_sample_release(entry)) {
        pthread_mutex_lock(&context->graph.lock);
        if (context->graph.gid_size == 0) {
            context->graph.gid_size = gid_size_of(entry);
            announce(context);
        }
        pthread_mutex_unlock(&context->graph.lock);
    }
}

static size_t gid_size_of_distribution(void)
{
    const char *name = getenv("ROS_DISTRO");
    if (name == NULL || name[0] == '\0') {
        return 0;
    }
    bool old = strcmp(name, "foxy") == 0 || strcmp(name, "galactic") == 0 || strcmp(name, "humble") == 0;
    return old ? OLD_GID_SIZE : GID_SIZE;
}

int32_t graph_init(omav_context *context)
{
    ros_graph *graph = &context->graph;
    const char *type = "rmw_dds_common::msg::dds_::ParticipantEntitiesInfo_";
    if (raw_topic_init(&graph->topic, context->participant, "ros_discovery_info", type) != OMAV_OK) {
        return OMAV_ERROR;
    }
    graph->gid_size = gid_size_of_distribution();
    dds_qos_t *policies =
        create_policies(&(omav_qos){.depth = 1, .reliable = true, .transient_local = true, .ignore_local = true});
    dds_entity_t result = graph->writer = dds_create_writer(context->participant, graph->topic.handle, policies, NULL);
    if (result >= 0 && graph->gid_size == 0) {
        dds_listener_t *listener = dds_create_listener(context);
        dds_lset_data_available(listener, learn_gid_size);
        result = dds_create_reader(context->participant, graph->topic.handle, policies, listener);
        dds_delete_listener(listener);
    }
    dds_delete_qos(policies);
    return check(result, "join the ROS graph");
}

int32_t graph_add_node(omav_context *context, omav_node *node)
{
    pthread_mutex_lock(&context->graph.lock);
    node->next = context->nodes;
    context->nodes = node;
    int32_t result = announce(context);
    pthread_mutex_unlock(&context->graph.lock);
    return result;
}

int32_t graph_add_endpoint(omav_node *node, omav_endpoint *endpoint)
{
    pthread_mutex_lock(&node->context->graph.lock);
    endpoint->next = node->endpoints;
    node->endpoints = endpoint;
    int32_t result = announce(node->context);
    pthread_mutex_unlock(&node->context->graph.lock);
    return result;
}
