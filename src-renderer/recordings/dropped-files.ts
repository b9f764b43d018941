const LOG_FILE = /\.(bag|mcap|db3|csv)$/i;

/** A ROS 2 bag is a folder. Only its logs are wanted. */
async function logsIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    for (const entry of batch.filter(({ isFile, name }) => isFile && LOG_FILE.test(name))) {
      files.push(
        await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      );
    }
  }
}

export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  // The items can be read only until the drop's handler first waits.
  const found = [...items].map(async (item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? logsIn(entry as FileSystemDirectoryEntry) : (item.getAsFile() ?? []);
  });
  return (await Promise.all(found)).flat();
}
