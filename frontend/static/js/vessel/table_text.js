/** A table that is in use, as the text and the answers that would give it again. */

const HEADINGS = {
  speed_kn: "Speed (kn)",
  resistance_kn: "Resistance (kN)",
  brake_power_kw: "Brake power (kW)",
  wake_fraction: "w",
  thrust_deduction: "t",
  relative_rotative_efficiency: "etaR",
  advance_ratio: "J",
  kt: "KT",
  kq: "KQ",
  load_pct: "Load (%)",
  sfoc_g_per_kwh: "SFOC (g/kWh)",
  angle_deg: "Angle (deg)",
  cx: "CX",
  cy: "CY",
  cn: "CN",
  frequency: "Frequency",
  heading_deg: "Heading (deg)",
  surge: "Surge",
  sway: "Sway",
  yaw: "Yaw",
};

const tabbed = (rows) => rows.map((row) => row.join("\t")).join("\n");

export function entryOf(kind, table) {
  const parts = Object.entries(table ?? {}).filter(([, value]) => value !== null);
  if (!parts.length || kind === "tank_results") return { text: "", options: {} };
  if (kind === "mmg")
    return { text: tabbed([["Name", "Value"], ...parts]), options: { normalisation: "length_draught" } };
  const columns = parts.filter(([, value]) => Array.isArray(value));
  const rows = columns[0][1].map((_, row) => columns.map(([, values]) => values[row]));
  const answers = parts.filter(([, value]) => !Array.isArray(value)).map(([name, value]) => [name, String(value)]);
  const options = { ...Object.fromEntries(answers), ...(kind === "open_water" && { kq_unit: "KQ" }) };
  return { text: tabbed([columns.map(([name]) => HEADINGS[name]), ...rows]), options };
}
