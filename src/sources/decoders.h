/* From one way to read a variable to the columns that hold each vertex's color. */
#pragma once

#include "sources/recognize.h"
#include "sources/survey.h"

/* NULL if the variable cannot be read so. */
struct decoding *survey_decode(struct interpretation interpretation, const struct survey *survey);
