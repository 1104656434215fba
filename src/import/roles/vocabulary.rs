//! Every word that the importer knows in a heading, in one table.

/// What a column of an edge list holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Customer,
    Item,
    P,
    Weight,
}

impl Role {
    pub fn is_value(self) -> bool {
        matches!(self, Self::P | Self::Weight)
    }
}

/// What a heading is about, where it does not name a role outright. Most such words could also be
/// the name of a customer or an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    /// One of the two sides, and which if the word says so.
    Party(Option<Role>),
    /// The start or the end of an arrow, as graph tools write it.
    End(Role),
    /// The id of anything else.
    Identifier,
    Moment,
    /// A number that places a row, and measures nothing.
    Place,
    Amount,
    /// Whether an offer was taken.
    Outcome,
    /// A bid in words.
    Opinion,
    Stock,
    Remark,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// How often an item was shown.
    Impressions,
    /// How often it was taken.
    Clicks,
    /// Where it stood in a list.
    Position,
}

/// What a word says of its column. A word may have several senses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sense {
    Names(Role),
    /// It gives way to a word that names a role.
    Suggests(Role),
    About(Topic),
    /// It makes a moment of any heading that it is in.
    AlwaysAMoment,
    /// Before "rate", it names a chance.
    RatedEvent,
    /// It heads a column, without saying which side that is.
    Neutral,
    /// It only says how a thing is identified, as in "user id".
    Identifies,
    /// No customer or item has a name that ends in it.
    EndsAnId,
    /// Its column may only number the rows.
    NumbersRows,
    /// It adds nothing, as in "is clicked".
    Filler,
    /// Its column's numbers are hundredths.
    Percent,
    /// What a report or a log of ranked lists measures.
    Measures(Measure),
}

/// An earlier row wins. Values come before sides, since "item price" is a price.
pub const VOCABULARY: &[(Sense, &str)] = &[
    (
        Sense::Names(Role::P),
        "p prob probability probabilities chance",
    ),
    (
        Sense::Names(Role::Weight),
        "w weight weights price prices reward",
    ),
    (Sense::Names(Role::Customer), "customer customers"),
    (Sense::Names(Role::Item), "item items"),
    (Sense::Suggests(Role::P), "ctr cvr success acceptance"),
    (
        Sense::Suggests(Role::Weight),
        "revenue payoff profit bid preis prix precio prezzo",
    ),
    (
        Sense::About(Topic::Party(Some(Role::Customer))),
        "customer user users uid buyer client shopper visitor guest consumer",
    ),
    (
        Sense::About(Topic::Party(Some(Role::Item))),
        "item iid product products movie film sku asin isbn article ad advert book song track \
         listing",
    ),
    (
        Sense::About(Topic::Party(None)),
        "reviewer paper submission worker task job person people event seller bidder student \
         course project member group team applicant candidate employee author agent driver \
         rider respondent participant subject query keyword advertiser who what left right node \
         vertex",
    ),
    (
        Sense::About(Topic::End(Role::Customer)),
        "source src from origin",
    ),
    (
        Sense::About(Topic::End(Role::Item)),
        "target dst dest destination to",
    ),
    (Sense::About(Topic::Moment), "time ts when dt unixtime"),
    (
        Sense::About(Topic::Place),
        "slot timeslot day weekday hour week month year period position pos rank order step \
         round session seq sequence index row line age zip postcode",
    ),
    (
        Sense::About(Topic::Amount),
        "rating ratings score value count n amount quantity qty strength freq frequency stars \
         utility",
    ),
    (
        Sense::About(Topic::Outcome),
        "click clicks clicked converted conversion purchase purchased bought accepted outcome \
         label response sold",
    ),
    (
        Sense::About(Topic::Opinion),
        "bid preference pref answer vote interest decision choice like liked willing available",
    ),
    (Sense::About(Topic::Stock), "stock inventory"),
    (
        Sense::About(Topic::Remark),
        "remark remarks note notes comment comments description",
    ),
    (
        Sense::AlwaysAMoment,
        "timestamp date datetime created updated epoch at",
    ),
    (Sense::RatedEvent, "click conversion purchase response"),
    (
        Sense::Neutral,
        "source target from to src dst user product buyer seller client worker task name id \
         node vertex left right row col column type value event person",
    ),
    (
        Sense::Identifies,
        "id ids idx uuid name no nr num number code key title type segment group",
    ),
    (Sense::EndsAnId, "id uuid idx uid iid"),
    (
        Sense::NumbersRows,
        "id index no row order edge transaction impression record",
    ),
    (Sense::Filler, "is was has did"),
    (
        Sense::Measures(Measure::Position),
        "position pos rank ranking slot place",
    ),
    (
        Sense::Measures(Measure::Impressions),
        "impressions impression impr imps imp views pageviews shown shows displays displayed served sent \
         delivered offers offered trials exposures impressionen einblendungen",
    ),
    (
        Sense::Measures(Measure::Clicks),
        "clicks click clicked clk conversions converted purchases purchased orders opens opened taps \
         successes accepted signups installs klicks clics",
    ),
    (Sense::Percent, "pct perc pc pcnt cent prozent"),
];

pub fn senses(word: &str) -> impl Iterator<Item = Sense> {
    let is_listed = move |list: &str| list.split(' ').any(|listed| listed == word);
    let rows = VOCABULARY.iter().filter(move |(_, list)| is_listed(list));
    rows.map(|&(sense, _)| sense)
}

pub fn means(word: &str, sense: Sense) -> bool {
    let mut rows = VOCABULARY.iter().filter(|row| row.0 == sense);
    rows.any(|(_, list)| list.split(' ').any(|listed| listed == word))
}
