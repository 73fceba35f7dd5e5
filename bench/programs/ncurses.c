// The workloads on ncurses: the twin of material.ts, mullion.ts and frame_loop.ts, in that order.
#include <locale.h>
#include <panel.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { PAIRS = 64, FRAMES_A_SECOND = 60, COMPUTE_MS = 10, SETTLE_MS = 200, REST_MS = 30 };

typedef void Draw(int frame);
typedef struct {
  int count, rows, cols, lines, words;
} Pile;

static const char *WORDS[] = {"GET ",      "/api/users ", "200 ", "cache miss ",
                              "worker-7 ", "12.5ms ",     "ok ",  "retry "};
static const char *WIDE[] = {"漢字", "テスト", "한글", "café ", "жук ", "▁▃▅▇", "中文", "ok "};
static const Pile STACK = {.count = 12, .rows = 20, .cols = 60, .lines = 2, .words = 5};
static const Pile WINDOWS = {.count = 100, .rows = 10, .cols = 30, .lines = 1, .words = 2};

static Pile pile;
static WINDOW *wins[100];
static PANEL *panels[100];

static int below(int limit) {
  static unsigned bits = 1;
  bits ^= bits << 13;
  bits ^= bits >> 17;
  bits ^= bits << 5;
  return (bits >> 4) % limit;
}

static double milliseconds(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static chtype glyph(void) {
  int ch = 33 + below(94);
  return ch | COLOR_PAIR(1 + below(PAIRS));
}

static void add_words(WINDOW *win, const char **words, int count) {
  for (int i = 0; i < count; i++) {
    wattrset(win, COLOR_PAIR(1 + below(PAIRS)));
    waddstr(win, words[below(8)]);
  }
}

static void scatter(int count) {
  for (int i = 0; i < count; i++) {
    int y = below(LINES);
    int x = below(COLS);
    mvwaddch(stdscr, y, x, glyph());
  }
  wrefresh(stdscr);
}

static void fill(int frame) {
  for (int y = 0; y < LINES; y++) {
    for (int x = 0; x < COLS; x++) mvwaddch(stdscr, y, x, glyph());
  }
  wrefresh(stdscr);
}

static void page(const char **words, int count) {
  werase(stdscr);
  for (int y = 0; y < LINES; y++) {
    wmove(stdscr, y, 0);
    add_words(stdscr, words, count);
  }
  wrefresh(stdscr);
}

static void open_log(WINDOW *win) {
  scrollok(win, TRUE);
  idlok(win, TRUE);
}

static void add_lines(WINDOW *win, int count) {
  for (int line = 0; line < 3; line++) {
    waddch(win, '\n');
    add_words(win, WORDS, count);
  }
  wrefresh(win);
}

static void open_panes(void) {
  for (int i = 0; i < 2; i++) {
    wins[i] = newwin(LINES, COLS / 2, 0, i * COLS / 2);
    open_log(wins[i]);
    for (int frame = 0; frame < LINES / 3; frame++) add_lines(wins[i], 8);
  }
}

static void open_pile(Pile chosen) {
  pile = chosen;
  for (int i = 0; i < pile.count; i++) {
    int y = i * 3 % (LINES - pile.rows);
    int x = i * 11 % (COLS - pile.cols);
    wins[i] = newwin(pile.rows, pile.cols, y, x);
    box(wins[i], 0, 0);
    panels[i] = new_panel(wins[i]);
  }
}

static void shuffle(int frame) {
  for (int i = 0; i < pile.count; i++) {
    for (int line = 0; line < pile.lines; line++) {
      wmove(wins[i], 1 + below(pile.rows - 2), 1);
      add_words(wins[i], WORDS, pile.words);
    }
  }
  int y = below(LINES - pile.rows);
  int x = below(COLS - pile.cols);
  move_panel(panels[frame % pile.count], y, x);
  if (frame % 10 == 0) top_panel(panels[below(pile.count)]);
  update_panels();
  doupdate();
}

static void compute(int frame) {
  double end = milliseconds(CLOCK_THREAD_CPUTIME_ID) + COMPUTE_MS;
  while (milliseconds(CLOCK_THREAD_CPUTIME_ID) < end) continue;
  page(WORDS, 16);
}

static void none(int frame) {}
static void sparse(int frame) { scatter(100); }
static void one(int frame) { scatter(1); }
static void text(int frame) { page(WORDS, 16); }
static void unicode(int frame) { page(WIDE, 30); }
static void tail(int frame) { add_lines(stdscr, 12); }
static void panes(int frame) { add_lines(wins[1], 8); }

static const struct {
  const char *name;
  Draw *draw;
} WORKLOADS[] = {
    {"none", none},     {"sparse", sparse},   {"one", one},         {"full", fill},
    {"text", text},     {"unicode", unicode}, {"tail", tail},       {"panes", panes},
    {"stack", shuffle}, {"windows", shuffle}, {"compute", compute},
};

/** Sets a workload up, and gives the function that draws its frames. */
static Draw *open_workload(const char *name) {
  if (!strcmp(name, "tail")) open_log(stdscr);
  if (!strcmp(name, "panes")) open_panes();
  if (!strcmp(name, "stack")) open_pile(STACK);
  if (!strcmp(name, "windows")) open_pile(WINDOWS);
  for (size_t i = 0; i < sizeof WORKLOADS / sizeof *WORKLOADS; i++) {
    if (!strcmp(name, WORKLOADS[i].name)) return WORKLOADS[i].draw;
  }
  abort();
}

static void sleep_ms(double ms) {
  if (ms > 0) usleep(ms * 1000);
}

static void mark(void) {
  if (write(STDOUT_FILENO, "", 1) != 1) abort();
}

static void run_live(Draw *draw, char *batches) {
  sleep_ms(SETTLE_MS);
  mark();
  sleep_ms(REST_MS);
  int frame = 0;
  for (char *batch = strtok(batches, ","); batch; batch = strtok(NULL, ",")) {
    int count = atoi(batch);
    double start = milliseconds(CLOCK_MONOTONIC);
    for (int drawn = 1; drawn <= count; drawn++) {
      draw(frame++);
      sleep_ms(start + drawn * 1000.0 / FRAMES_A_SECOND - milliseconds(CLOCK_MONOTONIC));
    }
    mark();
    sleep_ms(REST_MS);
  }
  sleep(10);
}

static void run_flat_out(Draw *draw, char *batches) {
  int frame = 0;
  for (char *batch = strtok(batches, ","); batch; batch = strtok(NULL, ",")) {
    int count = atoi(batch);
    double start = milliseconds(CLOCK_MONOTONIC);
    for (int drawn = 0; drawn < count; drawn++) draw(frame++);
    fprintf(stderr, "%f ", milliseconds(CLOCK_MONOTONIC) - start);
    mark();
  }
}

int main(int argc, char **argv) {
  setlocale(LC_ALL, "");
  initscr();
  start_color();
  use_default_colors();
  curs_set(0);
  for (int pair = 1; pair <= PAIRS; pair++) {
    init_pair(pair, 16 + pair * 3, pair % 4 ? -1 : 232 + pair / 4);
  }
  wrefresh(stdscr);
  Draw *draw = open_workload(argv[1]);
  if (!strcmp(argv[2], "live")) run_live(draw, argv[3]);
  else run_flat_out(draw, argv[3]);
  endwin();
}
