/* What both implementations share. */
#ifndef OMAV_SUPPORT_H
#define OMAV_SUPPORT_H

#include <stdbool.h>
#include <stddef.h>

#include "omav_transport.h"

/* Sets the text of omav_error() and returns OMAV_ERROR. */
int32_t fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Zeroed memory, or NULL with the error set. */
void *allocate(size_t size);

/* The parts of "nav_msgs/msg/Odometry". */
typedef struct {
    char package[128];
    char kind[4];
    char name[128];
} type_name;

/* False, with the error set, unless `text` names a message for a topic's role or a service for a service's. */
bool parse_type_name(const char *text, omav_role role, type_name *type);

#endif
