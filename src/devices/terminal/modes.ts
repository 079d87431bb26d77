/** A terminal channel's switches. */
export interface Modes {
  /** 'BE' and 'EE'. */
  echo: boolean;
  /** 'BI' and 'EI'. */
  transparentInput: boolean;
  /** 'ME' and 'MN'. */
  editMode: boolean;
  /** 'BT' and 'ET'. */
  typeAhead: boolean;
  /** 'UC' and 'LC'. */
  upperCase: boolean;
  /** 'NI', until the next input. */
  numeric: boolean;
  /** 'BJ' and 'EJ'. */
  joinsBoxes: boolean;
  /** 'BK', until the next colour. */
  colourIsBackground: boolean;
}

export function initialModes(echo: boolean): Modes {
  return {
    echo,
    transparentInput: false,
    editMode: false,
    typeAhead: true,
    upperCase: false,
    numeric: false,
    joinsBoxes: false,
    colourIsBackground: false,
  };
}
