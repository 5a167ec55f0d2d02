import type { Task } from "../../engine/task.js";
import { type RestoringModel, restoreWithModel } from "../../restorer/model.js";
import { deprojectivizeTask, type RestoreCounts } from "./deprojectivize.js";

export function guidedDeprojectivizeTask(model: RestoringModel): Task<RestoreCounts> {
  return {
    ...deprojectivizeTask((tree, sentence) => restoreWithModel(tree, sentence.words(), model)),
    recipe: { name: "guidedDeprojectivize", options: model },
    blockBytes: 1 << 17,
  };
}
