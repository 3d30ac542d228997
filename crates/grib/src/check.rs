//! Checks of what a field's headers say.

use gridscope_tables::{Code, Status};

use crate::layout::{self, Entry, Items, Kind, Role, Step};
use crate::octets::{Octets, unsigned};
use crate::source::read_range;
use crate::structure::{lookup, stated_time};
use crate::{Field, Finding, Severity, Source, Time};

const FIRST_LOCAL_TEMPLATE: u16 = 32768;

impl Field {
    /// Checks the field's headers against the specification and against each other.
    ///
    /// It leaves out what the scan has already reported, and reads no data: [`decode`](Self::decode) finds the faults in those.
    pub fn check(&self, source: &(impl Source + ?Sized)) -> Vec<Finding> {
        let mut checker = Checker {
            field: self,
            findings: Vec::new(),
        };
        checker.run(&source);
        checker.findings
    }

    /// Whether its parameter is a component or the direction of a horizontal vector.
    fn is_vector_part(&self) -> bool {
        match self.code() {
            Code::Grib2 {
                discipline: 0,
                category: 2,
                number,
            } => matches!(number, 0 | 2 | 3 | 15..=18 | 23 | 24 | 27 | 28),
            Code::Grib2 {
                discipline: 10,
                category: 1,
                number,
            } => matches!(number, 0 | 2 | 3),
            Code::Grib1 { table, number } if table >= 128 && self.origin().centre == 98 => {
                table == 128 && matches!(number, 131 | 132 | 165 | 166)
            }
            Code::Grib1 { table, number }
                if table < 128 || matches!(table, 130 | 131 | 200 | 253) =>
            {
                matches!(number, 31 | 33 | 34 | 49 | 50)
            }
            _ => false,
        }
    }
}

struct Checker<'a> {
    field: &'a Field,
    findings: Vec<Finding>,
}

impl Checker<'_> {
    fn run(&mut self, source: &dyn Source) {
        let field = self.field;
        match field.edition() {
            1 => self.grib1(),
            _ => self.grib2(source),
        }
        self.interval();
        for finding in field.grid_findings() {
            self.push(finding);
        }
        if field.winds_follow_grid() && field.is_vector_part() {
            let message = "Vector components run along the grid's x and y axes, not east and north. They are given as stored.";
            self.push(Finding::new(
                Severity::Note,
                "grid-relative-winds",
                message,
                field.grid_at,
            ));
        }
        match field.check_data(source) {
            Ok(Some((remark, at))) => self.warn(
                remark.code,
                remark.message,
                at + remark.octet.saturating_sub(1) as u64,
            ),
            Err(error) if field.damage().is_none() => {
                self.push(Finding::from_error(&error, field.offset))
            }
            _ => {}
        }
    }

    fn grib1(&mut self) {
        let field = self.field;
        let product = Octets(&field.product);
        if field.reference_time().is_none() {
            let [year, month, day, hour, minute, century] =
                [13, 14, 15, 16, 17, 25].map(|octet| product.u8(octet));
            let stated = format!(
                "year {year} of century {century}, month {month}, day {day}, {hour:02}:{minute:02}"
            );
            self.warn(
                "impossible-date",
                format!("The reference time is no real date: {stated}."),
                field.product_at + 12,
            );
        }
        self.items(
            &layout::grib1::product(product)[..1],
            &field.product,
            0,
            field.product_at,
        );

        // A section is padded to an even length, and ECMWF's large ones to 120 bytes, which go uncounted here.
        let (points, room) = (field.points(), u64::from(field.packed_values));
        if !field.has_bitmap() && field.damage.is_none() && room > points + 128 {
            let message = format!(
                "The grid has {points} points, but the data section holds {room} values. The first {points} are used."
            );
            self.warn("values-left-over", message, field.data_at);
        }
    }

    fn grib2(&mut self, source: &dyn Source) {
        let field = self.field;
        self.code(
            "0.0",
            "Discipline",
            field.discipline.into(),
            field.offset + 6,
        );
        self.items(
            layout::grib2::SECTIONS[1].1,
            &field.shared.identification,
            0,
            field.offset + 16,
        );

        let product = Octets(&field.product);
        let template = product.u16(8);
        if let Some(parts) = layout::product_template(product.0, field.origin().centre) {
            if template < FIRST_LOCAL_TEMPLATE {
                self.code(
                    "4.0",
                    "Product template",
                    template.into(),
                    field.product_at + 7,
                );
            }
            let stated = u64::from(field.product_length);
            let coordinates = 4 * product.uint(6, 2);
            match self
                .items(&parts, product.0, 9, field.product_at)
                .map(|end| end as u64 + coordinates)
            {
                Some(needed) if needed == stated => {}
                Some(needed) if needed < stated => {
                    let message = format!(
                        "Section 4 is {} bytes longer than product template 4.{template} needs. They are ignored.",
                        stated - needed
                    );
                    self.push(Finding::new(
                        Severity::Note,
                        "section-long",
                        message,
                        field.product_at,
                    ));
                }
                _ => {
                    let message = format!(
                        "Section 4 is too short for product template 4.{template}, so the field's level or times may be missing."
                    );
                    self.warn("section-short", message, field.product_at);
                }
            }
        } else {
            let message = format!(
                "Product template 4.{template} is unknown, so the field's level and forecast time cannot be read. Its values can."
            );
            self.warn("product-template-unknown", message, field.product_at + 7);
        }

        let range = field.packing_range();
        if let Some(parts) = layout::template(5, field.packing, field.origin().centre)
            && let Ok(section) = read_range(source, range.start..range.end.min(range.start + 64))
        {
            self.items(&parts, &section, 11, range.start);
        }
    }

    /// Checks each item of a layout. Returns where the layout ends, if the section holds it all.
    fn items(
        &mut self,
        parts: &[Items],
        section: &[u8],
        start: usize,
        offset: u64,
    ) -> Option<usize> {
        layout::walk(parts, section, start, &mut |step| {
            if let Step::Entry(entry) = step {
                self.item(entry, offset + entry.at as u64);
            }
        })
    }

    fn item(&mut self, entry: Entry<'_>, offset: u64) {
        let name = entry.item.name;
        match entry.item.kind {
            // The tables judge parameters. Lists of centres and satellites grow faster than any copy of them.
            Kind::Code("4.1" | "4.2" | "2" | "A" | "C-5" | "C-11" | "C-12") => {}
            Kind::Code(table) => self.code(table, name, unsigned(entry.bytes), offset),
            Kind::Time
                if Time::from_octets(entry.bytes).is_none()
                    && (entry.unsigned().is_some() || name == "Reference time") =>
            {
                self.warn(
                    "impossible-date",
                    format!(
                        "{name}: {} is no real date and time.",
                        stated_time(entry.bytes)
                    ),
                    offset,
                );
            }
            Kind::Duration if entry.is_twos_complement() => {
                let message = format!(
                    "{name}: this negative number is in two's complement, where GRIB has a sign bit. It was read as meant."
                );
                self.warn("negative-time-encoding", message, offset);
            }
            Kind::Duration if entry.item.role == Role::ForecastTime => {
                let is_placed = |(time, span): (Time, _)| time.checked_add(span).is_some();
                if !self
                    .field
                    .reference_time()
                    .zip(entry.span())
                    .is_none_or(is_placed)
                {
                    let span = entry
                        .span()
                        .map(|span| span.to_string())
                        .unwrap_or_default();
                    self.warn(
                        "impossible-date",
                        format!("A forecast time of {span} leads to no real date."),
                        offset,
                    );
                }
            }
            _ => {}
        }
    }

    fn code(&mut self, table: &str, name: &str, value: u64, offset: u64) {
        let Some(entry) = lookup(table, value, self.field.origin().centre) else {
            return;
        };
        match entry.status {
            Status::Reserved => {
                let message = format!(
                    "{name}: {value} is reserved in code table {table}, so it has no agreed meaning."
                );
                self.warn("code-reserved", message, offset);
            }
            Status::Deprecated => {
                let message = format!(
                    "{name}: {value} (\"{}\") is deprecated in code table {table}.",
                    entry.meaning
                );
                self.push(Finding::new(
                    Severity::Note,
                    "code-deprecated",
                    message,
                    offset,
                ));
            }
            Status::UnknownLocal => {
                let message = format!(
                    "{name}: {value} is for local use in code table {table}, and this centre's meaning is not known."
                );
                self.push(Finding::new(Severity::Note, "code-local", message, offset));
            }
            _ => {}
        }
    }

    fn interval(&mut self) {
        /// Code table 4.11: the forecast time advances, so the range runs on from the interval's start.
        const SAME_START_OF_FORECAST: u8 = 2;
        let field = self.field;
        let Some(interval) = field.product().interval else {
            return;
        };
        let (Some(start), Some(end)) = (interval.start, interval.end) else {
            return;
        };
        let offset = self.interval_end_offset();
        // Nested ranges, and series of forecasts, end later than their outermost length by design.
        let is_plain = matches!(interval.ranges[..], [only] if only.increment.is_none() || only.increment_kind == Some(SAME_START_OF_FORECAST));
        if let Some(computed) = interval
            .computed_end()
            .filter(|&computed| is_plain && computed != end)
        {
            let (stated, computed) = (end.unix_seconds(), computed.unix_seconds());
            let side = if stated < computed { "before" } else { "after" };
            let message = format!(
                "The stated end of the time interval is {side} its start plus its length. The stated end is used."
            );
            self.warn("interval-end", message, offset);
        } else if end < start {
            self.warn(
                "interval-end",
                "The time interval ends before it starts.".to_owned(),
                offset,
            );
        }
    }

    fn interval_end_offset(&self) -> u64 {
        let field = self.field;
        let mut at = 18;
        if field.edition() == 2 {
            let parts =
                layout::product_template(&field.product, field.origin().centre).unwrap_or_default();
            layout::walk(&parts, &field.product, 9, &mut |step| match step {
                Step::Entry(entry) if entry.item.role == Role::IntervalEnd => at = entry.at,
                _ => {}
            });
        }
        field.product_at + at as u64
    }

    fn warn(&mut self, code: &'static str, message: String, offset: u64) {
        self.push(Finding::new(Severity::Warning, code, message, offset));
    }

    fn push(&mut self, finding: Finding) {
        self.findings.push(Finding {
            field: Some(self.field.id()),
            ..finding
        });
    }
}
