/*
 * Takes the place of rpi_ws281x's table of boards, which lacks the Zero 2 W, the Pi 4 rev 1.5 and whatever comes next.
 * All that the library needs to know follows from the processor, and the revision code names that.
 */
#include <stdint.h>
#include <stdio.h>

#include "rpihw.h"

#ifndef REVISION_FILE
#define REVISION_FILE "/proc/device-tree/system/linux,revision"
#endif

#define NEW_STYLE_CODE (1u << 23)
#define PROCESSOR_OF(code) (((code) >> 12) & 0xf)

/* The BCM2712 of the Pi 5 is left out: its pins hang on another chip, which this library cannot drive. */
enum { BCM2837 = 2, BCM2711 = 3 };

static rpi_hw_t bcm2837 = {
    .type = RPI_HWVER_TYPE_PI2, .periph_base = 0x3f000000, .videocore_base = 0xc0000000, .desc = "Pi 3 or Zero 2"};
static rpi_hw_t bcm2711 = {
    .type = RPI_HWVER_TYPE_PI4, .periph_base = 0xfe000000, .videocore_base = 0xc0000000, .desc = "Pi 4"};

/* 0 if there is none. The device tree holds it as four bytes, the highest first. */
static uint32_t read_revision(void) {
  uint8_t bytes[4];
  FILE *file = fopen(REVISION_FILE, "rb");
  if (!file) return 0;
  size_t count = fread(bytes, 1, sizeof bytes, file);
  fclose(file);
  if (count != sizeof bytes) return 0;
  return (uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

const rpi_hw_t *rpi_hw_detect(void) {
  uint32_t code = read_revision();
  if (!(code & NEW_STYLE_CODE)) return NULL;
  rpi_hw_t *board = PROCESSOR_OF(code) == BCM2837 ? &bcm2837 : PROCESSOR_OF(code) == BCM2711 ? &bcm2711 : NULL;
  if (board) board->hwver = code;
  return board;
}
