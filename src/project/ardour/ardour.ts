import { type Daw, writeText } from "../project.js";
import { xmlDocument } from "../xml.js";
import { session } from "./session.js";
import { canLink, mediaPath, searchPathOf } from "./sources.js";

export const ardour: Daw = {
  name: "Ardour",
  plays: ["wav", "aiff", "flac"],
  canLink,
  hasEffects: true,
  hasPolarity: true,
  start: (file, title, platform) => ({
    createMedia(name) {
      const path = mediaPath(title, name, platform.disk);
      return { path, file: platform.create(path) };
    },
    async finish(project) {
      await writeText(file, xmlDocument(session(project, searchPathOf(project, platform.disk))));
      return [];
    },
  }),
};
