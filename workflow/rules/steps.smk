# A rule for each step that is declared: the readers' in pipeline/graph.py, each family's in families/, and the
# publishing's in pipeline/publishing.py. `snakemake --rulegraph` draws them.

for step in RUN.graph.steps.values():

    rule:
        name:
            step.rule
        input:
            inputs(step),
        output:
            [flagged(step, path) for path in step.outputs],
        log:
            step.log_file,
        wildcard_constraints:
            **RUN.graph.constraints(step),
        priority: step.priority
        group:
            step.group and (lambda wildcards, step=step: None if workflow.local_exec else step.group)
        localrule: step.is_local
        resources:
            mem_mb=1000,
            runtime=lambda wildcards, step=step: RUN.minutes(step.rule, wildcards),
            # Short steps take turns in Snakemake's process, and one that waited would leave a core idle.
            turn=lambda wildcards, step=step: int(
                workflow.local_exec and not RUN.is_long(step.rule, wildcards)
            ),
        run:
            RUN.perform(rule, dict(wildcards.items()))
