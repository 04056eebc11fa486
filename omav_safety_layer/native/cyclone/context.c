#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "entities.h"

/* Ports run out above this. */
enum { MAX_DOMAIN_ID = 232 };

/* Other programs on this computer find us by multicast or, where loopback has none, by trying unicast ports. */
static const char loopback_configuration[] =
    "<General>"
    "  <Interfaces><NetworkInterface address='127.0.0.1' multicast='true'/></Interfaces>"
    "  <AllowMulticast>spdp</AllowMulticast>"
    "</General>"
    "<Discovery>"
    "  <ParticipantIndex>auto</ParticipantIndex>"
    "  <MaxAutoParticipantIndex>60</MaxAutoParticipantIndex>"
    "  <Peers><Peer address='127.0.0.1'/></Peers>"
    "</Discovery>";

const char *omav_middleware(void)
{
    return "cyclonedds";
}

static const char *environment(const char *name)
{
    const char *value = getenv(name);
    return value == NULL ? "" : value;
}

static int32_t read_domain_id(dds_domainid_t *id)
{
    const char *text = environment("ROS_DOMAIN_ID");
    char *end;
    unsigned long value = strtoul(text, &end, 10);
    if (*end != '\0' || value > MAX_DOMAIN_ID) {
        return fail("ROS_DOMAIN_ID is '%s', but must be a number from 0 to %d", text, MAX_DOMAIN_ID);
    }
    *id = (dds_domainid_t)value;
    return OMAV_OK;
}

static const char *choose_configuration(void)
{
    const char *configured = environment("CYCLONEDDS_URI");
    bool local = strcmp(environment("ROS_LOCALHOST_ONLY"), "1") == 0
        || strcmp(environment("ROS_AUTOMATIC_DISCOVERY_RANGE"), "LOCALHOST") == 0;
    return local || configured[0] == '\0' ? loopback_configuration : configured;
}

/* Contexts in one process share the domain, which lasts until the process ends. */
static int32_t join_domain(omav_context *context, const char *enclave)
{
    dds_domainid_t id = 0;
    if (read_domain_id(&id) != OMAV_OK) {
        return OMAV_ERROR;
    }
    dds_entity_t domain = dds_create_domain(id, choose_configuration());
    if (domain < 0 && domain != DDS_RETCODE_PRECONDITION_NOT_MET) {
        return fail("cannot start Cyclone DDS (%s); check CYCLONEDDS_URI", dds_strretcode(domain));
    }
    char user_data[300];
    snprintf(user_data, sizeof user_data, "enclave=%s;", enclave == NULL ? "/" : enclave);
    dds_qos_t *policies = dds_create_qos();
    dds_qset_userdata(policies, user_data, strlen(user_data));
    context->participant = dds_create_participant(id, policies, NULL);
    dds_delete_qos(policies);
    return check(context->participant, "join the domain");
}

omav_context *omav_open(const char *enclave)
{
    if (strcmp(environment("ROS_SECURITY_ENABLE"), "true") == 0) {
        fail("ROS_SECURITY_ENABLE is true, but SROS 2 needs the rcl transport: build with colcon and source ROS 2");
        return NULL;
    }
    omav_context *context = allocate(sizeof *context);
    if (context == NULL) {
        return NULL;
    }
    pthread_mutex_init(&context->graph.lock, NULL);
    if (join_domain(context, enclave) != OMAV_OK || graph_init(context) != OMAV_OK) {
        omav_close(context);
        return NULL;
    }
    return context;
}

static void free_node(omav_node *node)
{
    for (omav_endpoint *next, *endpoint = node->endpoints; endpoint != NULL; endpoint = next) {
        next = endpoint->next;
        free(endpoint);
    }
    free(node);
}

void omav_close(omav_context *context)
{
    if (context->participant > 0) {
        dds_delete(context->participant); /* and with it every entity */
    }
    for (omav_wait_set *next, *wait_set = context->wait_sets; wait_set != NULL; wait_set = next) {
        next = wait_set->next;
        free(wait_set);
    }
    for (omav_node *next, *node = context->nodes; node != NULL; node = next) {
        next = node->next;
        free_node(node);
    }
    pthread_mutex_destroy(&context->graph.lock);
    free(context);
}

omav_node *omav_create_node(omav_context *context, const char *name, const char *node_namespace)
{
    omav_node *node = NULL;
    if (strlen(name) >= sizeof node->name || strlen(node_namespace) >= sizeof node->node_namespace) {
        fail("a node's name and namespace may each have at most %zu characters", sizeof node->name - 1);
        return NULL;
    }
    node = allocate(sizeof *node);
    if (node == NULL) {
        return NULL;
    }
    node->context = context;
    strcpy(node->name, name);
    strcpy(node->node_namespace, node_namespace);
    return graph_add_node(context, node) == OMAV_OK ? node : NULL;
}
