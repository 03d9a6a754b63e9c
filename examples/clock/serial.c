#include <8051.h>
#include "serial.h"

// 9600 baud at 11.0592 MHz, from timer 1.
void start_serial(void)
{
    TMOD |= T1_M1; // 8 bits, with reload
    TH1 = TL1 = 0xFD;
    TR1 = 1;
    SCON = 0x40; // 8 data bits
}

void send(char character)
{
    SBUF = character;
    while (!TI)
        ;
    TI = 0;
}

void send_text(const char *text)
{
    while (*text)
        send(*text++);
}

void send_two_digits(unsigned char number)
{
    send('0' + number / 10);
    send('0' + number % 10);
}
