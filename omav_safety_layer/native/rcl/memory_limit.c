#include "memory_limit.h"

#include <pthread.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

/* Far more than a real request needs, because the limit holds for every thread of the process. */
static const rlim_t headroom = 64 << 20;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct rlimit usual;

/* What counts against RLIMIT_DATA now, in bytes; 0 if unknown. */
static rlim_t data_size(void)
{
    FILE *file = fopen("/proc/self/statm", "r");
    if (file == NULL) {
        return 0;
    }
    unsigned long pages = 0;
    int fields = fscanf(file, "%*u %*u %*u %*u %*u %lu", &pages);
    fclose(file);
    return fields == 1 ? pages * (rlim_t)sysconf(_SC_PAGESIZE) : 0;
}

void memory_limit_begin(void)
{
    pthread_mutex_lock(&lock);
    getrlimit(RLIMIT_DATA, &usual);
    rlim_t size = data_size();
    if (size != 0 && size + headroom < usual.rlim_cur) {
        setrlimit(RLIMIT_DATA, &(struct rlimit){.rlim_cur = size + headroom, .rlim_max = usual.rlim_max});
    }
}

void memory_limit_end(void)
{
    setrlimit(RLIMIT_DATA, &usual);
    pthread_mutex_unlock(&lock);
}
