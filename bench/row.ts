// One line of the benchmark table.

/** Figures are given as text, with their units. */
export interface Row {
  /** What was measured, such as `Point query, 100,000 nodes`. */
  what: string;
  /** Such as `120 ns`. */
  ours: string;
  /** Who, and their figure, such as `flatbush 700 ns`. */
  peer: string;
  /** Such as `5.8× faster`. */
  ratio: string;
  /** Such as `at least 4×`; empty for a row that only informs. */
  budget: string;
  /** Absent for a row that only informs. */
  met?: boolean;
}
