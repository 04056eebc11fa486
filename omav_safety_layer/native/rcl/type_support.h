/* Finds the type support of the user's ROS 2 installation by name, so that no message package is linked. */
#ifndef OMAV_TYPE_SUPPORT_H
#define OMAV_TYPE_SUPPORT_H

#include <rmw/serialized_message.h>
#include <rosidl_runtime_c/message_type_support_struct.h>
#include <rosidl_runtime_c/service_type_support_struct.h>

#include "../support.h"

/* A request or a response as the C struct that rcl needs, since it has no serialized services. */
typedef struct {
    const rosidl_message_type_support_t *support;
    void (*destroy)(void *value);
    void *value;
} service_message;

/* These return NULL or false with the error set. */
const rosidl_message_type_support_t *find_message_support(const type_name *type);
const rosidl_service_type_support_t *find_service_support(const type_name *type);

/* `suffix` is "_Request" or "_Response". */
bool service_message_init(service_message *message, const type_name *type, const char *suffix);
void service_message_fini(service_message *message);

#endif
