/* Whether the crease and rim records match a sheet whose regions tile it. */
#ifndef HF_VALID_RECORDS_H
#define HF_VALID_RECORDS_H

#include "base/error.h"
#include "geom/crease.h"

/* HF_NO says why not. */
hf_status hf_records_check(const hf_protractor *protractor, hf_error *error);

#endif
