/** In seconds. */
export const DEFAULT_TIME_LIMIT = 10;
export const DEFAULT_CODE_PAGE = "windows1252";
