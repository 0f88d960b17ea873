import { platformContract } from '@ligand/contracts';
import { fromRoute, type OperatorTool } from '../from-route.js';

const { plugins } = platformContract;

export const pluginTools: readonly OperatorTool[] = [
  fromRoute('list_plugin_registry', plugins.registry),
  fromRoute('list_plugin_sources', plugins.sources),
  fromRoute('list_installed_plugins', plugins.list),
  fromRoute('list_available_plugins', plugins.available),
  fromRoute('install_plugin', plugins.install, { take: ['source'] }),
  fromRoute('uninstall_plugin', plugins.uninstall),
  fromRoute('check_plugin_compatibility', plugins.compatibility, { take: ['runtime'] }),
];
