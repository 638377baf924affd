/** One iteration of the Map. The state machine adds the name of the error that ended a failed one. */
export interface Attempt {
  scenario: string;
  error?: string;
}
