/* rcl hands over a service message only after the middleware has decoded it, and rosidl_typesupport_fastrtps
 * believes any sequence length before 2.2.3 (Humble) and 3.6.2 (Jazzy). One garbled request, such as `ros2 param get`
 * sends from the wrong middleware, would fill the computer's memory. Between these two calls, that allocation fails
 * at once instead. */
#ifndef OMAV_MEMORY_LIMIT_H
#define OMAV_MEMORY_LIMIT_H

void memory_limit_begin(void);
void memory_limit_end(void);

#endif
