// The dashboard on tui 0.19, which ratatui continues. It builds only the rows that are in view.
// dashboard_data.ts explains the data.
mod common;
use common::{colored, pane, run_frames, Random};
use std::collections::VecDeque;
use tui::backend::Backend;
use tui::layout::{Constraint, Rect};
use tui::style::{Modifier, Style};
use tui::symbols::Marker;
use tui::text::{Span, Spans};
use tui::{widgets::*, Frame};

const TEAMS: [&str; 8] = ["billing", "search", "mail", "auth", "media", "geo", "chat", "export"];
const SERVICES: usize = 1000;
const POINTS: usize = 240;
const LOG_LIMIT: usize = 1000;
const TABLE_ROWS: usize = 25;
const LOG_ROWS: usize = 11;

struct Service {
    id: usize,
    name: String,
    cpu: usize,
    kib: usize,
}

struct Dashboard {
    random: Random,
    services: Vec<Service>,
    series: [VecDeque<f64>; 2],
    loads: [u16; 8],
    log: VecDeque<Spans<'static>>,
}

fn axis(end: usize) -> Axis<'static> {
    let labels = (0..3).map(|i| Span::raw((i * end / 2).to_string()));
    Axis::default().bounds([0.0, end as f64]).labels(labels.collect())
}

fn row_of(Service { id, name, cpu, kib }: &Service) -> Row<'_> {
    let (state, color) = if *cpu > 800 { ("busy", 1) } else { ("ready", 2) };
    Row::new(vec![
        Cell::from(id.to_string()),
        Cell::from(name.as_str()),
        Cell::from(state).style(colored(color)),
        Cell::from(format!("{}.{}", cpu / 10, cpu % 10)),
        Cell::from(format!("{kib} KiB")),
        Cell::from(format!("host-{}", id % 41)),
        Cell::from(TEAMS[id % 7]),
        Cell::from(format!("/opt/{name} --listen :{} -vv", 9000 + id)),
    ])
}

impl Dashboard {
    fn new() -> Self {
        let mut random = Random(1);
        let service = |id: usize| Service {
            id,
            name: format!("{}-worker-{id}", TEAMS[id % 8]),
            cpu: random.below(1000),
            kib: random.below(100_000),
        };
        let services = (0..SERVICES).map(service).collect();
        let series = [(); 2].map(|_| VecDeque::from(vec![50.0; POINTS]));
        Dashboard { random, services, series, loads: [0; 8], log: VecDeque::new() }
    }

    fn step(&mut self, frame: usize) {
        let random = &mut self.random;
        for values in &mut self.series {
            let next = values[POINTS - 1] + random.below(11) as f64 - 5.0;
            values.pop_front();
            values.push_back(next.clamp(0.0, 100.0));
        }
        self.loads.fill_with(|| random.below(101) as u16);
        for _ in 0..20 {
            let index = (frame + SERVICES - 30 + random.below(60)) % SERVICES;
            self.services[index].cpu = random.below(1000);
        }
        for _ in 0..3 {
            let path = format!("/{}/items/{}", TEAMS[random.below(8)], random.below(100_000));
            if self.log.len() == LOG_LIMIT {
                self.log.pop_front();
            }
            self.log.push_back(Spans(vec![
                Span::styled(format!("{frame} "), colored(8)),
                Span::styled("200", colored(2)),
                Span::raw(format!(" GET {path} in {} ms", random.below(900))),
            ]));
        }
    }

    fn draw_plots(&self, screen: &mut Frame<impl Backend>) {
        let points_of = |values: &VecDeque<f64>| (0..POINTS).map(|x| (x as f64, values[x])).collect();
        let points: Vec<Vec<_>> = self.series.iter().map(points_of).collect();
        let lines = points.iter().zip(3..).map(|(points, color)| {
            let line = Dataset::default().graph_type(GraphType::Line).marker(Marker::Braille);
            line.data(points).style(colored(color))
        });
        let chart = Chart::new(lines.collect()).x_axis(axis(POINTS)).y_axis(axis(100));
        screen.render_widget(chart.block(pane("latency")), Rect::new(0, 0, 130, 18));
        screen.render_widget(pane("load"), Rect::new(130, 0, 70, 18));
        for (load, y) in self.loads.iter().zip((1..).step_by(2)) {
            let gauge = Gauge::default().percent(*load).use_unicode(true).gauge_style(colored(6));
            screen.render_widget(gauge, Rect::new(131, y, 68, 1));
        }
    }

    fn draw_table(&self, screen: &mut Frame<impl Backend>, selected: usize) {
        let top = (selected + 1).saturating_sub(TABLE_ROWS);
        let titles = ["Id", "Service", "State", "CPU", "Memory", "Host", "Team", "Command"];
        let widths = [6, 30, 10, 8, 12, 16, 12, 80].map(Constraint::Length);
        let table = Table::new(self.services[top..][..TABLE_ROWS].iter().map(row_of))
            .block(pane("services"))
            .header(Row::new(titles).style(Style::default().add_modifier(Modifier::BOLD)))
            .highlight_style(Style::default().add_modifier(Modifier::REVERSED))
            .widths(&widths);
        let mut state = TableState::default();
        state.select(Some(selected - top));
        screen.render_stateful_widget(table, Rect::new(0, 18, 200, 28), &mut state);
    }

    fn draw(&self, screen: &mut Frame<impl Backend>, frame: usize) {
        self.draw_plots(screen);
        self.draw_table(screen, frame % SERVICES);
        let newest = self.log.range(self.log.len().saturating_sub(LOG_ROWS)..);
        let log = Paragraph::new(newest.cloned().collect::<Vec<_>>());
        screen.render_widget(log.block(pane("requests")), Rect::new(0, 46, 200, 13));
        screen.render_widget(Paragraph::new(format!("frame {frame}")), Rect::new(0, 59, 200, 1));
    }
}

fn main() -> std::io::Result<()> {
    let mut dashboard = Dashboard::new();
    run_frames(|terminal, frame| {
        dashboard.step(frame);
        terminal.draw(|screen| dashboard.draw(screen, frame)).map(|_| ())
    })
}
