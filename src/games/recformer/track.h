/* The bodies of a stage as a search sees them. Until something hits it, a coin, blue block or enemy
 * is where the tick alone says, so its way is worked out once, and only as far as it is asked. */
#pragma once

#include "games/recformer/stage.h"

typedef struct {
    double x, y;
} LwRecPoint;

typedef struct {
    LwRecBody body;     /* after the last tick that is known */
    LwRecPoint *points; /* for each tick, after its move phase and before any push */
    int length, room;
} LwRecTrack;

typedef struct {
    /* Its box, or a circle's square, never leaves these. */
    float left, right, top, bottom;
    LwRecBody start;
    LwRecTrack track;
    LwRecTrack comeback; /* of a blue block, from the tick in which it was taken */
} LwRecActor;

/* Every body but the player, from left to right. Each laser is followed by its beam. The slot of
 * each is its place here. */
typedef struct {
    const LwRecStage *stage; /* borrowed */
    LwRecActor *actors;
    int n_actors;
    int *devices, n_devices;
    /* Zones are stretches of 2^zone_shift columns. members[firsts[z]] and those up to the next
     * zone's are the actors that a player or bullet whose x is in zone z may come near. */
    int zone_shift, *firsts, *members;
    gint64 n_points; /* in all the tracks */
} LwRecCast;

void lw_rec_cast_init(LwRecCast *cast, const LwRecStage *stage);
void lw_rec_cast_clear(LwRecCast *cast);
void lw_rec_track_extend(LwRecCast *cast, LwRecTrack *track, int tick);

static inline LwRecPoint lw_rec_track_at(LwRecCast *cast, LwRecTrack *track, int tick) {
    if (G_UNLIKELY(tick >= track->length))
        lw_rec_track_extend(cast, track, tick);
    return track->points[tick];
}

static inline int lw_rec_cast_zone(const LwRecCast *cast, double x) {
    return CLAMP((int)x, 0, cast->stage->width - 1) >> cast->zone_shift;
}
