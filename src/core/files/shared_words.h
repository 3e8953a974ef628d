/* Taking apart texts that differ only in a number, such as d0, d1 and d5, or "Men aged 0 on 31 December". */
#pragma once

#include "core/base/runtime.h"

/* The signs that join the parts of a heading. */
#define JOINERS " _,.:;/-"

/*
 * Finds the words before and after the number that most of the texts share. Returns those words, or NULL if
 * there are none. `cores` gets each text without them.
 */
const char *take_shared_words(const char *const *texts, int count, const char **cores);
