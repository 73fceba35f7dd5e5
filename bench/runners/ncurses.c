// The workloads on ncurses: the twin of mullion.ts.
#include <locale.h>
#include <panel.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { PAIRS = 64, COMPUTE_MS = 10 };
static unsigned state = 1;
static int open_count;
static double computed;
static WINDOW *wins[100];
static PANEL *panels[100];
static const char *WORDS[] = {"GET ", "/api/users ", "200 ", "cache miss ", "worker-7 ", "12.5ms ", "ok ", "retry "};
static const char *WIDE[] = {"漢字", "テスト", "한글", "café ", "жук ", "▁▃▅▇", "中文", "ok "};

static double now(clockid_t clock) {
  struct timespec t;
  clock_gettime(clock, &t);
  return t.tv_sec * 1e3 + t.tv_nsec / 1e6;
}
static int below(int n) {
  state ^= state << 13, state ^= state >> 17, state ^= state << 5;
  return (state >> 4) % n;
}
static chtype glyph(void) {
  int ch = 33 + below(94);
  return ch | COLOR_PAIR(1 + below(PAIRS));
}
static void words(WINDOW *win, const char **from, int count) {
  while (count--) {
    wattrset(win, COLOR_PAIR(1 + below(PAIRS)));
    waddstr(win, from[below(8)]);
  }
}
static void scatter(int count) {
  for (int i = 0; i < count; i++) {
    int y = below(LINES), x = below(COLS);
    mvwaddch(stdscr, y, x, glyph());
  }
  wrefresh(stdscr);
}
static void page(const char **from, int count) {
  werase(stdscr);
  for (int y = 0; y < LINES; y++) wmove(stdscr, y, 0), words(stdscr, from, count);
  wrefresh(stdscr);
}
static void append(WINDOW *win, int count) {
  for (int i = 0; i < 3; i++) waddch(win, '\n'), words(win, WORDS, count);
  wrefresh(win);
}
static void shuffle(int frame, int rows, int cols, int lines, int count) {
  for (int i = 0; i < open_count; i++)
    for (int k = 0; k < lines; k++) wmove(wins[i], 1 + below(rows - 2), 1), words(wins[i], WORDS, count);
  int y = below(LINES - rows), x = below(COLS - cols);
  move_panel(panels[frame % open_count], y, x);
  if (frame % 10 == 0) top_panel(panels[below(open_count)]);
  update_panels();
  doupdate();
}
static void open_panels(int count, int rows, int cols) {
  for (int i = 0; i < count; i++) {
    wins[i] = newwin(rows, cols, i * 3 % (LINES - rows), i * 11 % (COLS - cols));
    box(wins[i], 0, 0);
    panels[i] = new_panel(wins[i]);
  }
  open_count = count;
}

static void sparse(int frame) { scatter(100); }
static void full(int frame) {
  for (int y = 0; y < LINES; y++)
    for (int x = 0; x < COLS; x++) mvwaddch(stdscr, y, x, glyph());
  wrefresh(stdscr);
}
static void text(int frame) { page(WORDS, 16); }
static void unicode(int frame) { page(WIDE, 30); }
static void tail(int frame) { append(stdscr, 12); }
static void stack(int frame) { shuffle(frame, 20, 60, 2, 5); }
static void panes(int frame) { append(wins[1], 8); }
static void windows(int frame) { shuffle(frame, 10, 30, 1, 2); }
static void one(int frame) { scatter(1); }
static void compute(int frame) {
  double start = now(CLOCK_MONOTONIC);
  while (now(CLOCK_MONOTONIC) < start + COMPUTE_MS) {}
  computed += now(CLOCK_MONOTONIC) - start;
  page(WORDS, 16);
}

static void run(void (*draw)(int), int frames) {
  for (int frame = 0; frame < frames; frame++) draw(frame);
  write(1, "", 1);
}

int main(int argc, char **argv) {
  const char *names[] = {"sparse", "full", "text", "unicode", "tail", "stack", "panes", "windows", "one", "compute"};
  void (*draws[])(int) = {sparse, full, text, unicode, tail, stack, panes, windows, one, compute}, (*draw)(int) = NULL;
  for (int i = 0; i < 10; i++)
    if (!strcmp(argv[1], names[i])) draw = draws[i];
  setlocale(LC_ALL, "");
  initscr(), start_color(), use_default_colors(), curs_set(0);
  for (int pair = 1; pair <= PAIRS; pair++) init_pair(pair, 16 + pair * 3, pair % 4 ? -1 : 232 + pair / 4);
  if (draw == tail) scrollok(stdscr, TRUE), idlok(stdscr, TRUE);
  if (draw == stack) open_panels(12, 20, 60);
  if (draw == windows) open_panels(100, 10, 30);
  for (int i = 0; draw == panes && i < 2; i++) {
    wins[i] = newwin(LINES, COLS / 2, 0, i * COLS / 2);
    scrollok(wins[i], TRUE), idlok(wins[i], TRUE);
    for (int n = 0; n < LINES / 3; n++) append(wins[i], 8);
  }
  run(draw, atoi(argv[2]));
  computed = 0;
  double start = now(CLOCK_MONOTONIC), cpu = now(CLOCK_PROCESS_CPUTIME_ID);
  run(draw, atoi(argv[3]));
  fprintf(stderr, "\n%f %f 0\n", now(CLOCK_MONOTONIC) - start - computed, now(CLOCK_PROCESS_CPUTIME_ID) - cpu - computed);
  endwin();
}
