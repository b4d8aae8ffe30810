export class FileSystem {
