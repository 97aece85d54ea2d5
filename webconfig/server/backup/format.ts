/** A backup is a zip of a label, the show, and a folder with its files. */
export const LABEL_ENTRY = 'backup.json';
export const SHOW_ENTRY = 'show.json';
export const FILES_FOLDER = 'files/';

export const BACKUP_FORMAT = 'wallflower-backup';
export const BACKUP_VERSION = 1;
