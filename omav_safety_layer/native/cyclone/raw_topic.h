/* A keyless Cyclone topic whose samples are opaque CDR bytes. */
#ifndef OMAV_RAW_TOPIC_H
#define OMAV_RAW_TOPIC_H

#include <dds/dds.h>
#include <dds/ddsi/ddsi_serdata.h>

#include "../support.h"

typedef struct {
    struct ddsi_serdata base;
    uint32_t size;
    uint8_t bytes[];
} raw_sample;

typedef struct {
    dds_entity_t handle;
    const struct ddsi_sertype *type;
} raw_topic;

/* OMAV_OK unless `result` is negative; then OMAV_ERROR, with Cyclone's reason after "cannot <action>". */
int32_t check(dds_return_t result, const char *action);

int32_t raw_topic_init(raw_topic *topic, dds_entity_t participant, const char *name, const char *dds_type);

/* A sample of `size` bytes for the caller to fill, or NULL. */
raw_sample *raw_sample_create(const struct ddsi_sertype *type, size_t size);

/* Writes and releases the sample. NULL fails as out of memory. */
int32_t raw_write(dds_entity_t writer, raw_sample *sample);

/* The reader's next sample, for the caller to release, or NULL. */
raw_sample *raw_take(dds_entity_t reader, dds_instance_handle_t *sender);

void raw_sample_release(raw_sample *sample);

/* The DDS policies that ROS 2 uses for `qos`. The caller deletes them. */
dds_qos_t *create_policies(const omav_qos *qos);

#endif
