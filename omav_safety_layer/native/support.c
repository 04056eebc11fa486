#include "support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static _Thread_local char last_error[1024];

const char *omav_error(void)
{
    return last_error;
}

int32_t fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_error, sizeof last_error, format, arguments);
    va_end(arguments);
    return OMAV_ERROR;
}

void *allocate(size_t size)
{
    void *memory = calloc(1, size);
    if (memory == NULL) {
        fail("out of memory");
    }
    return memory;
}

bool parse_type_name(const char *text, omav_role role, type_name *type)
{
    const char *kind = role == OMAV_SERVER || role == OMAV_CLIENT ? "srv" : "msg";
    int length = 0;
    sscanf(text, "%127[a-z0-9_]/%3[a-z]/%127[A-Za-z0-9]%n", type->package, type->kind, type->name, &length);
    if (length == 0 || text[length] != '\0' || strcmp(type->kind, kind) != 0) {
        fail("the type '%s' is not of the form package/%s/Name", text, kind);
        return false;
    }
    return true;
}
