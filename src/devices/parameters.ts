/** The system parameters that devices honour. A switch is 0 or 1. */
export const DEFAULT_PARAMETERS = {
  /** BBx's 'TR' and 'POP'. */
  BX: 0,
  /** `@(column)` blanks what it passes over. */
  DC: 0,
  /** No Error #29, on any channel. */
  EG: 0,
  /** The CTL value of input that SIZ= ends. */
  IS: 5,
  /** BEGIN and CLOSE (*) keep the windows. */
  WK: 0,
};

export type DeviceParameters = Readonly<typeof DEFAULT_PARAMETERS>;
