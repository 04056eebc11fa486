/* The interface on Cyclone DDS alone, following the wire conventions of rmw_cyclonedds_cpp. */
#ifndef OMAV_CYCLONE_ENTITIES_H
#define OMAV_CYCLONE_ENTITIES_H

#include <pthread.h>

#include "raw_topic.h"

enum { ENCAPSULATION_SIZE = 4 };

/* Our entry in ros_discovery_info, from which ROS tools learn which node owns each reader and writer. */
typedef struct {
    pthread_mutex_t lock; /* also guards the lists of nodes and endpoints, which Cyclone's thread reads */
    raw_topic topic;
    dds_entity_t writer;
    size_t gid_size; /* 0 until known */
} ros_graph;

struct omav_context {
    dds_entity_t participant;
    ros_graph graph;
    omav_node *nodes;
    omav_wait_set *wait_sets;
};

struct omav_node {
    omav_node *next;
    omav_context *context;
    omav_endpoint *endpoints;
    char name[257];
    char node_namespace[257];
};

/* A topic's end has a reader or a writer; a service's has both. The one not there is 0. */
struct omav_endpoint {
    omav_endpoint *next;
    omav_role role;
    dds_entity_t reader;
    dds_entity_t writer;
    const struct ddsi_sertype *written_type;
    uint64_t client_id;
    int64_t last_sequence;
};

struct omav_wait_set {
    omav_wait_set *next;
    dds_entity_t handle;
    dds_entity_t guard;
    int32_t count;
    dds_attach_t triggered[]; /* count + 1, for the guard */
};

int32_t graph_init(omav_context *context);
int32_t graph_add_node(omav_context *context, omav_node *node);
int32_t graph_add_endpoint(omav_node *node, omav_endpoint *endpoint);

#endif
