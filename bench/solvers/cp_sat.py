"""Solves a 0/1 programme with CP-SAT. Arguments: the programme as JSON, the seconds and the seed."""

import json
import sys

from ortools.sat.python import cp_model

with open(sys.argv[1], encoding="utf-8") as file:
    programme = json.load(file)

model = cp_model.CpModel()
variables = [model.NewIntVar(0, each["upper"], "") for each in programme["variables"]]
for row in programme["rows"]:
    total = sum(variables[at] for at in row["plus"]) - sum(variables[at] for at in row["minus"])
    model.Add(total == row["limit"] if row["isExact"] else total <= row["limit"])
model.Minimize(cp_model.LinearExpr.WeightedSum(variables, [each["cost"] for each in programme["variables"]]))

solver = cp_model.CpSolver()
solver.parameters.max_time_in_seconds = float(sys.argv[2])
solver.parameters.random_seed = int(sys.argv[3])
# With fewer, its portfolio lacks the workers that prove bounds.
solver.parameters.num_search_workers = 8
is_solved = solver.Solve(model) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
chosen = [at for at, each in enumerate(variables) if is_solved and solver.Value(each) > 0]
print(json.dumps({"seconds": solver.WallTime(), "chosen": chosen, "bound": solver.BestObjectiveBound() + programme["offset"]}))
