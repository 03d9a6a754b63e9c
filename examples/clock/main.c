// A clock that sends the time over the serial port once a second.
// It needs SDCC. Put a breakpoint in advance(), press F5 and look at *time.

#include <8051.h>
#include "serial.h"

#define TICKS_PER_SECOND 20
// 50 ms at 11.0592 MHz, where a machine cycle is 12 clocks.
#define RELOAD (65536 - 11059200 / 12 / TICKS_PER_SECOND)

struct time {
    unsigned char hours, minutes, seconds;
};

struct time now = {23, 59, 57};
volatile __bit second_passed;

void tick(void) __interrupt(TF0_VECTOR)
{
    static unsigned char ticks;

    TH0 = RELOAD >> 8;
    TL0 = RELOAD & 0xFF;
    if (++ticks == TICKS_PER_SECOND) {
        ticks = 0;
        second_passed = 1;
    }
}

void advance(struct time *time)
{
    if (++time->seconds < 60)
        return;
    time->seconds = 0;
    if (++time->minutes < 60)
        return;
    time->minutes = 0;
    time->hours = (time->hours + 1) % 24;
}

void show(const struct time *time)
{
    send_two_digits(time->hours);
    send(':');
    send_two_digits(time->minutes);
    send(':');
    send_two_digits(time->seconds);
    send_text("\r\n");
}

void main(void)
{
    start_serial();
    TMOD |= T0_M0; // timer 0 counts in 16 bits
    TR0 = 1;
    ET0 = 1;
    EA = 1;

    for (;;) {
        show(&now);
        while (!second_passed)
            PCON |= IDL; // sleep until the next tick
        second_passed = 0;
        advance(&now);
    }
}
