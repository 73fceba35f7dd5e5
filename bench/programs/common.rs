// What the programs in Rust share. frame_loop.ts explains the arguments and the marks.
use std::io::{self, BufWriter, Stdout, Write};
use std::thread::sleep;
use std::time::{Duration, Instant};
use tui::backend::TermionBackend;
use tui::style::{Color, Style};
use tui::widgets::{Block, Borders};
use tui::Terminal;

pub type Screen = Terminal<TermionBackend<BufWriter<Stdout>>>;

/// xorshift32, as in material.ts.
pub struct Random(pub u32);

impl Random {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        (self.0 >> 4) as usize % limit
    }
}

pub fn colored(index: u8) -> Style {
    Style::default().fg(Color::Indexed(index))
}

pub fn pane(title: &str) -> Block<'_> {
    Block::default().borders(Borders::ALL).title(title)
}

fn mark_and_rest() -> io::Result<()> {
    io::stdout().write_all(&[0])?;
    io::stdout().flush()?;
    sleep(Duration::from_millis(30));
    Ok(())
}

/// Calls `draw` at 60 frames a second, and then waits to be killed.
pub fn run_frames(mut draw: impl FnMut(&mut Screen, usize) -> io::Result<()>) -> io::Result<()> {
    let args: Vec<String> = std::env::args().collect();
    let output = BufWriter::with_capacity(1 << 18, io::stdout());
    let mut terminal = Terminal::new(TermionBackend::new(output))?;
    terminal.clear()?;
    sleep(Duration::from_millis(200));
    mark_and_rest()?;
    let mut frame = 0;
    for batch in args[3].split(',') {
        let start = Instant::now();
        for drawn in 1..=batch.parse().expect("a number of frames") {
            if args[1] != "none" {
                draw(&mut terminal, frame)?;
            }
            frame += 1;
            sleep((Duration::from_secs(drawn) / 60).saturating_sub(start.elapsed()));
        }
        mark_and_rest()?;
    }
    sleep(Duration::from_secs(10));
    Ok(())
}
