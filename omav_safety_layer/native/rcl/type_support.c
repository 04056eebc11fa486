#include "type_support.h"

#include <dlfcn.h>
#include <stdio.h>

/* Libraries stay loaded: the middleware keeps pointers into them. */
static void *find_symbol(const type_name *type, const char *generator, const char *prefix, const char *suffix)
{
    char name[512];
    snprintf(name, sizeof name, "lib%s__%s.so", type->package, generator);
    void *library = dlopen(name, RTLD_NOW);
    snprintf(name, sizeof name, "%s%s__%s__%s%s", prefix, type->package, type->kind, type->name, suffix);
    void *symbol = library == NULL ? NULL : dlsym(library, name);
    if (symbol == NULL) {
        fail("no type support for %s/%s/%s; is %s installed, and its workspace sourced? (%s)",
            type->package, type->kind, type->name, type->package, dlerror());
    }
    return symbol;
}

static const rosidl_message_type_support_t *find_part_support(const type_name *type, const char *suffix)
{
    const rosidl_message_type_support_t *(*get)(void) =
        find_symbol(type, "rosidl_typesupport_c", "rosidl_typesupport_c__get_message_type_support_handle__", suffix);
    return get == NULL ? NULL : get();
}

const rosidl_message_type_support_t *find_message_support(const type_name *type)
{
    return find_part_support(type, "");
}

const rosidl_service_type_support_t *find_service_support(const type_name *type)
{
    const rosidl_service_type_support_t *(*get)(void) =
        find_symbol(type, "rosidl_typesupport_c", "rosidl_typesupport_c__get_service_type_support_handle__", "");
    return get == NULL ? NULL : get();
}

static void *find_part_function(const type_name *type, const char *suffix, const char *function)
{
    char ending[32];
    snprintf(ending, sizeof ending, "%s__%s", suffix, function);
    return find_symbol(type, "rosidl_generator_c", "", ending);
}

bool service_message_init(service_message *message, const type_name *type, const char *suffix)
{
    void *(*create)(void) = find_part_function(type, suffix, "create");
    message->destroy = find_part_function(type, suffix, "destroy");
    message->support = find_part_support(type, suffix);
    if (create == NULL || message->destroy == NULL || message->support == NULL) {
        return false;
    }
    message->value = create();
    if (message->value == NULL) {
        fail("out of memory");
    }
    return message->value != NULL;
}

void service_message_fini(service_message *message)
{
    if (message->value != NULL) {
        message->destroy(message->value);
    }
}
