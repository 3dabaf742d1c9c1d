let lastId = 0;

/** For projects, fonts and files, within one page. */
export const newId = () => String(++lastId);
