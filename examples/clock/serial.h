#ifndef SERIAL_H
#define SERIAL_H

void start_serial(void);
void send(char character);
void send_text(const char *text);
void send_two_digits(unsigned char number);

#endif
