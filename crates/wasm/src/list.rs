//! The rows of the page's field list, which it fetches a page at a time.

use gridscope::{Dataset, FieldInfo, Format, Query, Sort};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::Session;
use crate::convert::{Result, from_js, to_js};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export interface ListQuery {
  file: number;
  words: string;
  level: string | null;
  time: string | null;
  sort: "file" | "name" | "level" | "time";
  descending: boolean;
}
export type ListRow = { heading: string } | { field: number; info: model.FieldInfo };
export interface ListPage { total: number; matches: number; first: number; rows: ListRow[] }
"#;

/// The answer to the latest query.
pub struct Listing {
    query: Query,
    rows: Vec<Row>,
    matches: usize,
}

/// A field, or the heading of the group that starts with it.
#[derive(Clone, Copy, PartialEq)]
enum Row {
    Heading(usize),
    Field(usize),
}

impl Row {
    fn field(self) -> Option<usize> {
        match self {
            Self::Field(field) => Some(field),
            Self::Heading(_) => None,
        }
    }
}

#[derive(Serialize)]
struct Page {
    total: usize,
    matches: usize,
    first: usize,
    rows: Vec<ShownRow>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum ShownRow {
    Heading { heading: String },
    Field { field: usize, info: Box<FieldInfo> },
}

#[wasm_bindgen]
impl Session {
    /// Up to `count` rows of a query's answer.
    #[wasm_bindgen(js_name = listPage, unchecked_return_type = "ListPage")]
    pub fn list_page(&mut self, query: &JsValue, first: usize, count: usize) -> Result<JsValue> {
        let (listing, dataset) = self.listing(query)?;
        let shown = listing.rows.iter().skip(first).take(count).map(|&row| {
            Ok(match row {
                Row::Heading(field) => ShownRow::Heading {
                    heading: dataset.field(field)?.group.unwrap_or_default(),
                },
                Row::Field(field) => ShownRow::Field {
                    field,
                    info: Box::new(dataset.field(field)?),
                },
            })
        });
        to_js(&Page {
            total: listing.rows.len(),
            matches: listing.matches,
            first,
            rows: shown.collect::<Result<_>>()?,
        })
    }

    /// The row that holds a field.
    #[wasm_bindgen(js_name = listRow)]
    pub fn list_row(&mut self, query: &JsValue, field: usize) -> Result<Option<usize>> {
        Ok(self.listing(query)?.0.row_of(field))
    }

    /// The field `steps` places on from another, stopping at the ends. From a field that is not
    /// listed, or from none, one step forward reaches the first.
    #[wasm_bindgen(js_name = listStep)]
    pub fn list_step(
        &mut self,
        query: &JsValue,
        from: Option<usize>,
        steps: isize,
    ) -> Result<Option<usize>> {
        let (listing, _) = self.listing(query)?;
        let fields = || listing.rows.iter().filter_map(|row| row.field());
        let place = match fields().position(|field| Some(field) == from) {
            Some(place) => place.saturating_add_signed(steps),
            None => 0_usize.saturating_add_signed(steps.saturating_sub(1)),
        };
        Ok(fields().nth(place).or_else(|| fields().next_back()))
    }

    /// The indices of all fields that match a query.
    #[wasm_bindgen(js_name = listFields)]
    pub fn list_fields(&mut self, query: &JsValue) -> Result<Vec<usize>> {
        let rows = self.listing(query)?.0.rows.iter();
        Ok(rows.filter_map(|row| row.field()).collect())
    }

    /// The levels and valid times that occur in a file.
    #[wasm_bindgen(
        js_name = listChoices,
        unchecked_return_type = "{ levels: string[]; times: string[] }"
    )]
    pub fn list_choices(&mut self, file: usize) -> Result<JsValue> {
        to_js(&self.workspace.choices(Some(file)))
    }
}

impl Session {
    fn listing(&mut self, query: &JsValue) -> Result<(&Listing, &Dataset)> {
        let query: Query = from_js(query)?;
        let file = query.file.unwrap_or_default();
        let listing = match self.listing.take() {
            Some(listing) if listing.query == query => listing,
            _ => {
                let fields = self.workspace.list(&query).into_iter().map(|at| at.field);
                Listing::new(query, fields, self.dataset(file)?)
            }
        };
        Ok((self.listing.insert(listing), self.workspace.file(file)?))
    }
}

impl Listing {
    fn new(query: Query, fields: impl ExactSizeIterator<Item = usize>, dataset: &Dataset) -> Self {
        let summary = dataset.summary();
        // Describing each field of a large GRIB file only to find no groups would be slow.
        let may_have_groups = summary.format != Format::Grib || summary.smops.is_some();
        let has_headings = may_have_groups && query.sort == Sort::File;
        let matches = fields.len();
        let mut rows = Vec::with_capacity(matches);
        let mut group = None;
        for field in fields {
            if has_headings
                && let Ok(info) = dataset.field(field)
                && info.group != group
            {
                rows.push(Row::Heading(field));
                group = info.group;
            }
            rows.push(Row::Field(field));
        }
        Self {
            query,
            rows,
            matches,
        }
    }

    fn row_of(&self, field: usize) -> Option<usize> {
        self.rows.iter().position(|&row| row == Row::Field(field))
    }
}
