/* A sheet as the line format of hf(5). */
#ifndef HF_SHEET_WRITE_H
#define HF_SHEET_WRITE_H

#include <stdio.h>

#include "sheet/sheet.h"

/* Allocates nothing; a failed write shows in ferror(file). */
void hf_sheet_write(const hf_sheet *sheet, FILE *file);

#endif
