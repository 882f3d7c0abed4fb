function differential_evolution(run)
    % DE/rand/1/bin (Storn and Price, 1997). Less violation beats a better value.
    n = run.params.population;
    x = run.lower + rand(n, run.dim) .* (run.upper - run.lower);
    [f, cv] = run.evaluate(x);

    while true % evaluate ends the loop when the budget is spent
        parents = zeros(n, 3);
        for i = 1:n
            others = randperm(n - 1, 3);
            parents(i, :) = others + (others >= i);
        end
        mutant = x(parents(:, 1), :) + run.params.scale * (x(parents(:, 2), :) - x(parents(:, 3), :));

        crossed = rand(n, run.dim) < run.params.crossover | (1:run.dim) == randi(run.dim, n, 1);
        trial = x;
        trial(crossed) = mutant(crossed);
        trial = min(max(trial, run.lower), run.upper);

        [trial_f, trial_cv] = run.evaluate(trial);
        better = trial_cv < cv | (trial_cv == cv & trial_f <= f);
        x(better, :) = trial(better, :);
        f(better) = trial_f(better);
        cv(better) = trial_cv(better);
    end
end
