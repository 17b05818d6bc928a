/* Reference counts for values that threads share. These are C11 atomics rather than GLib's
 * counted boxes because ThreadSanitizer can't see the ordering inside a prebuilt GLib. */
#pragma once

#include <glib.h>
#include <stdatomic.h>

/* Counts the references beyond the first, so zeroed memory holds one reference. */
typedef atomic_int LwRefCount;

static inline void lw_ref_acquire(const LwRefCount *count) {
    atomic_fetch_add_explicit((LwRefCount *)count, 1, memory_order_relaxed);
}

/* Returns TRUE if that was the last reference. */
static inline gboolean lw_ref_release(LwRefCount *count) {
    return atomic_fetch_sub_explicit(count, 1, memory_order_acq_rel) == 0;
}

/* Declares prefix_ref(), prefix_unref() and g_autoptr() for a type. Both accept NULL. */
#define LW_DECLARE_SHARED(Type, prefix)                                                            \
    Type *prefix##_ref(const Type *self); /* NOLINT(bugprone-macro-parentheses) */                 \
    void prefix##_unref(Type *self);      /* NOLINT(bugprone-macro-parentheses) */                 \
    G_DEFINE_AUTOPTR_CLEANUP_FUNC(Type, prefix##_unref)

/* Defines them for a struct with a `refs` member. @clear frees what the struct owns. */
#define LW_DEFINE_SHARED(Type, prefix, clear)                                                      \
    Type *prefix##_ref(const Type *self) { /* NOLINT(bugprone-macro-parentheses) */                \
        if (self)                                                                                  \
            lw_ref_acquire(&self->refs);                                                           \
        return (Type *)self;                                                                       \
    }                                                                                              \
    void prefix##_unref(Type *self) { /* NOLINT(bugprone-macro-parentheses) */                     \
        if (self && lw_ref_release(&self->refs)) {                                                 \
            clear(self);                                                                           \
            g_free(self);                                                                          \
        }                                                                                          \
    }
