import { Menu, type MenuItemConstructorOptions } from 'electron';

/** Electron's default menu has reload and the developer tools, one slip of the hand from the driving keys. */
export function installMenu(): void {
  const view: MenuItemConstructorOptions[] = [
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { role: 'resetZoom' },
    { type: 'separator' },
    { role: 'togglefullscreen' },
  ];
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      { role: process.platform === 'darwin' ? 'appMenu' : 'fileMenu' },
      // On macOS, copy and paste work only through this menu.
      { role: 'editMenu' },
      { label: 'View', submenu: view },
    ]),
  );
}
