//! One layer: its sensor, its role and its names.

use alloc::format;
use alloc::string::String;
use core::fmt;

use super::{Version, quality};
use crate::{Code, Label, Parameter};

/// Where a layer's values come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Sensor {
    /// NOAA's blend of all the others.
    Blended,
    /// AMSR-E on Aqua.
    AmsrE,
    /// SMOS, retrieved by NOAA in near real time.
    NrtSmos,
    /// SMOS, as ESA retrieves it.
    Smos,
    /// ASCAT on Metop-A.
    AscatA,
    /// ASCAT on Metop-B.
    AscatB,
    /// ASCAT on Metop-C.
    AscatC,
    /// WindSat on Coriolis.
    WindSat,
    /// AMSR2 on GCOM-W.
    Amsr2,
    /// GMI on GPM.
    Gmi,
    /// SMAP, retrieved by NOAA in near real time.
    NrtSmap,
    /// SMAP, as NASA retrieves it.
    Smap,
    /// The first spare slot, which 4.0 gives to the blend's standard deviation.
    Spare1,
    /// The second spare slot.
    Spare2,
}

impl Sensor {
    /// The name for people; the abbreviation and the name up to 3.0; the abbreviation in 4.0.
    fn names(self) -> [&'static str; 4] {
        match self {
            Self::Blended => ["Blended", "BLENDEDSM", "NOAA Blended", "Blended"],
            Self::AmsrE => ["AMSR-E", "AMSRESM", "NOAA AMSR-E", ""],
            Self::NrtSmos => ["NRT SMOS", "NRTSMOSSM", "NOAA NRT SMOS", ""],
            Self::Smos => ["SMOS", "SMOSSM", "SMOS", ""],
            Self::AscatA => ["ASCAT-A", "ASCATASM", "ASCAT_A", ""],
            Self::AscatB => ["ASCAT-B", "ASCATBSM", "ASCAT_B", "ASCAT_B"],
            Self::AscatC => ["ASCAT-C", "", "", "ASCAT_C"],
            Self::WindSat => ["WindSat", "WINDSATSM", "NOAA WindSat", ""],
            Self::Amsr2 => ["AMSR2", "AMSR2SM", "NOAA AMSR2", "AMSR2"],
            Self::Gmi => ["GMI", "GMISM", "NOAA GMI", "GMI"],
            Self::NrtSmap => ["NRT SMAP", "NRTSMAPSM", "NOAA NRT SMAP", "NSMAP"],
            Self::Smap => ["SMAP", "SMAPSM", "NASA SMAP", "SMAP"],
            Self::Spare1 => ["Spare 1", "RESSM1", "Reserved", "Blended_SM_SD"],
            Self::Spare2 => ["Spare 2", "RESSM2", "Reserved", ""],
        }
    }
}

impl fmt::Display for Sensor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names()[0])
    }
}

/// What a layer says about its sensor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Role {
    /// Volumetric soil moisture.
    Moisture,
    /// Its standard deviation.
    Deviation,
    /// The hour (UTC) at which each cell was observed.
    Hour,
    /// The minute of that hour.
    Minute,
    /// Quality flags.
    Quality,
}

const ROLES: [Role; 5] = [
    Role::Moisture,
    Role::Deviation,
    Role::Hour,
    Role::Minute,
    Role::Quality,
];

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Moisture => "moisture",
            Self::Deviation => "deviation",
            Self::Hour => "hour",
            Self::Minute => "minute",
            Self::Quality => "QA",
        })
    }
}

/// One parameter number as one version uses it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Layer {
    version: Version,
    number: u8,
    sensor: Sensor,
    role: Role,
}

impl Layer {
    pub(super) fn new(version: Version, number: u8) -> Option<Self> {
        version.layout().iter().find_map(|&(sensor, numbers)| {
            let role = ROLES[numbers
                .iter()
                .position(|&slot| slot == number && slot != 0)?];
            Some(Self {
                version,
                number,
                sensor,
                role,
            })
        })
    }

    /// The version that it belongs to.
    pub const fn version(self) -> Version {
        self.version
    }

    /// Its parameter number.
    pub const fn number(self) -> u8 {
        self.number
    }

    /// Where its values come from.
    pub const fn sensor(self) -> Sensor {
        self.sensor
    }

    /// What its values are.
    pub const fn role(self) -> Role {
        self.role
    }

    /// The layer that gives the hour, minute, quality or moisture of the same cells.
    pub fn companion(self, role: Role) -> Option<Self> {
        let annotates = !matches!(role, Role::Moisture | Role::Deviation);
        let sensor = match (self.version, self.sensor, self.role) {
            (Version::V4_0, _, Role::Deviation) if annotates => Sensor::Spare1,
            (Version::V4_0, Sensor::Spare1, _) if role == Role::Deviation => Sensor::Blended,
            _ => self.sensor,
        };
        self.version
            .layers()
            .find(|layer| (layer.sensor, layer.role) == (sensor, role))
    }

    /// The abbreviation in that version's own table: `BLENDEDSMHR` in 3.0, `Blended_hour` in 4.0.
    pub fn short_name(self) -> String {
        let [_, old, _, new] = self.sensor.names();
        let (stem, suffixes) = match self.version {
            Version::V4_0 => (new, ["_SM", "_SM_SD", "_hour", "_minute", "_QA"]),
            _ => (old, ["", "SD", "HR", "MN", "QA"]),
        };
        format!("{stem}{}", suffixes[self.role as usize])
    }

    /// The name in words.
    pub fn name(self) -> String {
        let [_, abbreviation, source, _] = self.sensor.names();
        if self.version == Version::V4_0 {
            return self.name_in_version_4();
        }
        let slot = match self.sensor {
            Sensor::Spare1 => " 1",
            Sensor::Spare2 => " 2",
            _ => "",
        };
        match self.role {
            Role::Moisture => {
                format!("{source} Liquid Volumetric Soil Moisture{slot} (Non-Frozen)")
            }
            Role::Deviation => format!("{abbreviation} Standard Deviation"),
            Role::Hour => format!("Observation Hour for {abbreviation}"),
            Role::Minute => format!("Observation Minute for {abbreviation}"),
            Role::Quality => format!("{source} Liquid Volumetric Soil Moisture{slot} QA"),
        }
    }

    fn name_in_version_4(self) -> String {
        let subject = match self.sensor {
            Sensor::Blended if self.role <= Role::Deviation => "Blended soil moisture".into(),
            Sensor::Blended => "blended soil moisture".into(),
            Sensor::Spare1 => "spare 1 (the blend's standard deviation)".into(),
            Sensor::NrtSmap => "NRT SMAP soil moisture".into(),
            sensor => format!("{} soil moisture", sensor.names()[3]),
        };
        match self.role {
            Role::Moisture => subject,
            Role::Deviation => format!("{subject} standard deviation"),
            Role::Hour => format!("Hour for {subject}"),
            Role::Minute => format!("Minute for {subject}"),
            Role::Quality => format!("QA for {subject}"),
        }
    }

    /// The unit, which only moisture and its deviation have.
    pub fn unit(self) -> Option<&'static str> {
        (self.role <= Role::Deviation).then_some("m3 m-3")
    }

    /// A value of a quality layer in words. Only those of ASCAT, SMOS and AMSR2 are documented.
    ///
    /// The flags are 16 bits, which a producer may have stored with a sign.
    pub fn quality(self, value: i32) -> Option<String> {
        let bits = u16::try_from(value)
            .or_else(|_| i16::try_from(value).map(i16::cast_unsigned))
            .ok()?;
        quality::describe(self.sensor, bits).filter(|_| self.role == Role::Quality)
    }

    pub(crate) fn parameter(self, code: Code) -> Parameter {
        let product = self.version.product();
        let unit = self.unit().unwrap_or_default();
        let mut parameter = Parameter::local(code, self.short_name(), self.name(), unit, product);
        parameter.product = Some(product);
        parameter.smops = Some(self);
        // Files may mark gaps with this number in place of a bitmap. As flags it is a valid value.
        if self.role != Role::Quality {
            parameter.legend.push(Label {
                value: 9999,
                meaning: "missing",
            });
        }
        parameter
    }
}
