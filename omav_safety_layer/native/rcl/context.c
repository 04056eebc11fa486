#include <stdlib.h>

#include <rcl/error_handling.h>
#include <rmw/rmw.h>

#include "entities.h"

int32_t check(rcl_ret_t result, const char *action)
{
    if (result == RCL_RET_OK) {
        return OMAV_OK;
    }
    fail("cannot %s: %s", action, rcl_get_error_string().str);
    rcl_reset_error();
    return OMAV_ERROR;
}

const char *omav_middleware(void)
{
    const char *name = rmw_get_implementation_identifier();
    return name == NULL ? "no middleware" : name;
}

static int32_t start(rcl_context_t *handle, const char *enclave)
{
    rcl_init_options_t options = rcl_get_zero_initialized_init_options();
    if (check(rcl_init_options_init(&options, rcl_get_default_allocator()), "start rcl") != OMAV_OK) {
        return OMAV_ERROR;
    }
    const char *arguments[] = {"omav", "--ros-args", "--enclave", enclave};
    int32_t result = check(rcl_init(enclave == NULL ? 1 : 4, arguments, &options, handle), "start rcl");
    check(rcl_init_options_fini(&options), "free rcl's options");
    return result;
}

/* Over Fast DDS' shared memory, a subscriber that is killed can block our publishing for seconds, and leave the next
 * process on its port deaf. Over UDP it can do neither. The user's own choice stands, in this variable or in an XML
 * profile. */
static void prefer_udp(void)
{
    setenv("FASTDDS_BUILTIN_TRANSPORTS", "UDPv4", 0);
}

omav_context *omav_open(const char *enclave)
{
    prefer_udp();
    omav_context *context = allocate(sizeof *context);
    if (context == NULL) {
        return NULL;
    }
    context->handle = rcl_get_zero_initialized_context();
    if (start(&context->handle, enclave) != OMAV_OK) {
        free(context);
        return NULL;
    }
    return context;
}

void omav_close(omav_context *context)
{
    for (omav_wait_set *next, *wait_set = context->wait_sets; wait_set != NULL; wait_set = next) {
        next = wait_set->next;
        destroy_wait_set(wait_set);
    }
    for (omav_endpoint *next, *endpoint = context->endpoints; endpoint != NULL; endpoint = next) {
        next = endpoint->next;
        destroy_endpoint(endpoint);
    }
    for (omav_node *next, *node = context->nodes; node != NULL; node = next) {
        next = node->next;
        check(rcl_node_fini(&node->handle), "destroy a node");
        free(node);
    }
    check(rcl_shutdown(&context->handle), "stop rcl");
    check(rcl_context_fini(&context->handle), "free rcl's context");
    free(context);
}

omav_node *omav_create_node(omav_context *context, const char *name, const char *node_namespace)
{
    omav_node *node = allocate(sizeof *node);
    if (node == NULL) {
        return NULL;
    }
    rcl_node_options_t options = rcl_node_get_default_options();
    options.enable_rosout = false; /* the caller publishes its own log */
    node->handle = rcl_get_zero_initialized_node();
    rcl_ret_t result = rcl_node_init(&node->handle, name, node_namespace, &context->handle, &options);
    if (check(result, "create a node") != OMAV_OK) {
        free(node);
        return NULL;
    }
    node->context = context;
    node->next = context->nodes;
    context->nodes = node;
    return node;
}
