// The twin of mixed.ts on tui 0.19. It sorts and sizes columns only when the data changes, builds only
// the rows in view, wraps a log line once, and hands the charts their points with no copy.
mod common;
use common::{colored, pane, run_frames, Random};
use std::collections::VecDeque;
use tui::backend::Backend;
use tui::layout::{Constraint, Rect};
use tui::style::{Modifier, Style};
use tui::symbols::Marker;
use tui::text::{Span, Spans};
use tui::{widgets::*, Frame};

const WORDS: [&str; 8] = ["alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta"];
const OWNERS: [&str; 5] = ["payments", "検索チーム", "platform", "数据平台", "결제팀"];
const TITLES: [&str; 7] = ["Id", "Name", "State", "CPU ▼", "Memory", "Owner", "Command"];
const RETRY: &str = " retrying after the upstream closed the connection";
const SERVICES: usize = 2000;
const POINTS: usize = 600;
const TABLE_ROWS: usize = 25;
const LOG_ROWS: usize = 11;
const LOG_COLS: usize = 198;
const LOG_LIMIT: usize = 1000;

struct Service {
    id: usize,
    name: String,
    cpu: usize,
    memory: usize,
}

struct Mixed {
    random: Random,
    cells: Vec<[Span<'static>; 7]>,
    widths: [u16; 7],
    series: [Vec<(f64, f64)>; 4],
    loads: [u16; 4],
    hosts: Vec<String>,
    log: VecDeque<Vec<Span<'static>>>,
}

fn walk(random: &mut Random, last: f64) -> f64 {
    (last + random.below(7) as f64 - 3.0).clamp(0.0, 100.0)
}

fn borrowed<'a>(span: &'a Span) -> Span<'a> {
    Span::styled(span.content.as_ref(), span.style)
}

fn cells_of(Service { id, name, cpu, memory }: &Service) -> [Span<'static>; 7] {
    let (state, color) = if *memory > 80_000 { ("busy", 1) } else { ("ready", 2) };
    [
        Span::raw(format!("{id:>4}")),
        Span::raw(name.clone()),
        Span::styled(state, colored(color)),
        Span::raw(format!("{:>5.1}", *cpu as f64 / 10.0)),
        Span::raw(format!("{memory:>5} kB")),
        Span::raw(OWNERS[id % 5]),
        Span::raw(format!("/usr/bin/{name} --port {} --log debug", 8000 + id)),
    ]
}

fn axis(from: f64, span: f64) -> Axis<'static> {
    let labels = [0.0, span / 2.0, span].map(|value| Span::raw(format!("{value:.0}")));
    Axis::default().bounds([from, from + span]).labels(labels.to_vec())
}

impl Mixed {
    fn new() -> Self {
        let mut mixed = Mixed {
            random: Random(1),
            cells: Vec::new(),
            widths: TITLES.map(|title| Span::raw(title).width() as u16),
            series: Default::default(),
            loads: [0; 4],
            hosts: (0..30).map(|i| format!("node-{i}.{}.example.org", WORDS[i % 8])).collect(),
            log: VecDeque::new(),
        };
        mixed.poll();
        for points in &mut mixed.series {
            let mut last = 50.0;
            for x in 0..POINTS {
                last = walk(&mut mixed.random, last);
                points.push((x as f64, last));
            }
        }
        mixed
    }

    fn poll(&mut self) {
        let service = |id: usize| Service {
            id,
            name: format!("{}-service-{id}", WORDS[id % 8]),
            cpu: self.random.below(1000),
            memory: self.random.below(100_000),
        };
        let mut services: Vec<Service> = (0..SERVICES).map(service).collect();
        services.sort_by_key(|service| std::cmp::Reverse(service.cpu));
        self.cells = services[..TABLE_ROWS].iter().map(cells_of).collect();
        for cells in &self.cells {
            for (width, cell) in self.widths.iter_mut().zip(cells) {
                *width = (*width).max(cell.width() as u16);
            }
        }
    }

    fn log_request(&mut self, frame: usize) {
        let random = &mut self.random;
        let path = format!("{}/{}", WORDS[random.below(8)], random.below(100_000));
        let trace = if random.below(4) == 0 { RETRY.repeat(5) } else { String::new() };
        let mut rest = format!(" GET /{path} took {} ms{trace}", random.below(900));
        let number = Span::styled(format!("{frame} "), colored(8));
        let mut row = vec![number, Span::styled("200", colored(2))];
        while !rest.is_empty() {
            let room = LOG_COLS - row.iter().map(Span::width).sum::<usize>();
            let after_space = || rest[..room].rfind(' ').map_or(room, |at| at + 1);
            let cut = if rest.len() <= room { rest.len() } else { after_space() };
            let after = rest.split_off(cut);
            row.push(Span::raw(rest));
            self.log.push_back(std::mem::take(&mut row));
            rest = after;
        }
        while self.log.len() > LOG_LIMIT {
            self.log.pop_front();
        }
    }

    fn step(&mut self, frame: usize) {
        for points in &mut self.series {
            let (x, y) = points[POINTS - 1];
            points.remove(0);
            points.push((x + 1.0, walk(&mut self.random, y)));
        }
        if frame % 6 == 0 {
            self.log_request(frame);
        }
        if frame % 15 == 0 {
            self.loads.fill_with(|| self.random.below(101) as u16);
        }
        if frame % 60 == 59 {
            self.poll();
        }
    }

    fn draw_charts(&self, screen: &mut Frame<impl Backend>, frame: usize) {
        let counted = format!("p50 #{frame}");
        let names = [counted.as_str(), "p99", "in", "out"];
        for (place, title) in ["latency", "traffic"].into_iter().enumerate() {
            let lines = (2 * place..2 * place + 2).map(|i| {
                let line = Dataset::default().graph_type(GraphType::Line).marker(Marker::Braille);
                line.name(names[i]).style(colored(3 + i as u8)).data(&self.series[i])
            });
            let half = Constraint::Ratio(1, 2);
            let chart = Chart::new(lines.collect())
                .block(pane(title))
                .x_axis(axis(self.series[0][0].0, POINTS as f64 - 1.0))
                .y_axis(axis(0.0, 100.0))
                .hidden_legend_constraints((half, half));
            screen.render_widget(chart, Rect::new(100 * place as u16, 0, 100, 18));
        }
    }

    fn draw_rows(&self, screen: &mut Frame<impl Backend>) {
        let reversed = Style::default().add_modifier(Modifier::REVERSED);
        let rows = self.cells.iter().map(|row| Row::new(row.iter().map(|c| Cell::from(borrowed(c)))));
        let widths = self.widths.map(Constraint::Length);
        let table = Table::new(rows)
            .header(Row::new(TITLES).style(Style::default().add_modifier(Modifier::BOLD)))
            .widths(&widths)
            .highlight_style(reversed)
            .block(pane("services").border_style(colored(4)));
        let mut state = TableState::default();
        state.select(Some(0));
        screen.render_stateful_widget(table, Rect::new(0, 18, 150, 28), &mut state);

        let hosts: Vec<_> = self.hosts[..17].iter().map(|host| ListItem::new(host.as_str())).collect();
        let list = List::new(hosts).highlight_style(reversed).block(pane("hosts"));
        let mut state = ListState::default();
        state.select(Some(0));
        screen.render_stateful_widget(list, Rect::new(150, 27, 50, 19), &mut state);
    }

    fn draw(&self, screen: &mut Frame<impl Backend>, frame: usize) {
        self.draw_charts(screen, frame);
        self.draw_rows(screen);
        screen.render_widget(pane("load"), Rect::new(150, 18, 50, 9));
        for (i, label) in ["cpu ", "mem ", "disk", "net "].into_iter().enumerate() {
            let y = 19 + 2 * i as u16;
            let gauge = Gauge::default().use_unicode(true).gauge_style(colored(6));
            screen.render_widget(Paragraph::new(label), Rect::new(151, y, 5, 1));
            screen.render_widget(gauge.percent(self.loads[i]), Rect::new(156, y, 43, 1));
        }
        let newest = self.log.range(self.log.len().saturating_sub(LOG_ROWS)..);
        let lines: Vec<_> = newest.map(|row| Spans(row.iter().map(borrowed).collect())).collect();
        screen.render_widget(Paragraph::new(lines).block(pane("log")), Rect::new(0, 46, 200, 13));
        let keys = [("q", " Quit  "), (":", " Commands  "), (">", " Sort")];
        let help = keys.map(|(key, name)| [Span::styled(key, colored(4)), Span::raw(name)]);
        screen.render_widget(Paragraph::new(Spans(help.concat())), Rect::new(0, 59, 200, 1));
    }
}

fn main() -> std::io::Result<()> {
    let mut mixed = Mixed::new();
    run_frames(|terminal, frame| {
        mixed.step(frame);
        terminal.draw(|screen| mixed.draw(screen, frame)).map(|_| ())
    })
}
