// SPDX-License-Identifier: GPL-2.0-only

#include "ns3/uav-mec-scenario.h"

#include "input/text/uav-mec-quantity.h"
#include "scenario/config/uav-mec-config-file.h"
#include "scenario/config/uav-mec-flags.h"
#include "scenario/config/uav-mec-saved-defaults.h"
#include "scenario/console/uav-mec-abort-guard.h"
#include "scenario/console/uav-mec-memory-guard.h"
#include "scenario/console/uav-mec-printed-summary.h"
#include "scenario/console/uav-mec-progress.h"
#include "scenario/python/uav-mec-driver.h"
#include "scenario/results/uav-mec-captures.h"
#include "scenario/results/uav-mec-run-files.h"
#include "scenario/warnings/uav-mec-unused-settings.h"
#include "scenario/warnings/uav-mec-warnings.h"
#include "uav-mec-city-choice.h"
#include "uav-mec-scenario-builder.h"

#include "ns3/simulator.h"
#include "ns3/uav-mec-error.h"

#include <cstring>
#include <iostream>

namespace ns3::uavmec
{

namespace
{
void
Report(const char* kind, const std::string& message)
{
    std::cerr << "uav-mec: " << kind << ": " << ToOneLine(message) << "\n";
}

/// Runs a deployment into the result files.
int
RunToFiles(const ScenarioBuilder& scenario, Engine& engine, Driver* driver)
{
    const Configuration& config = scenario.config;
    // It outlives the files, so that no signal lands between their last write and their commit.
    Progress progress(engine.GetClock());
    RunFiles files(engine, config.out, "--out=" + config.out, scenario.traces.ids);
    if (config.linkLog)
    {
        files.LogLinks();
    }
    Captures captures;
    if (config.pcap)
    {
        captures.Open(engine, files.folder);
    }
    scenario.helper.Run();
    progress.Erase();
    if (driver && driver->IsAbandoned())
    {
        return 0;
    }
    if (!engine.IsFinished())
    {
        Report("stopped", "nothing was written, and earlier results are as they were");
        return Progress::GetSignal() != 0 ? 128 + Progress::GetSignal() : 1;
    }
    captures.Close();
    files.Commit(config, engine.GetParts().city ? GetScene(config, scenario.traces) : Extent());
    PrintSummary(config, engine);
    PrintWarnings(ListUnusedSettings(config, engine));
    if (driver && driver->GetModel())
    {
        PrintWarnings(driver->GetModel()->ListWarnings(config));
    }
    PrintWarnings(WarnAfterRun(config, engine, files.queues));
    return 0;
}

/// The driver may be null.
int
RunEpisode(const Configuration& config, const Traces& traces, Driver* driver)
{
    ScenarioBuilder scenario(config, traces);
    if (driver)
    {
        driver->Prepare(scenario);
    }
    Engine& engine = *scenario.Install();
    if (driver)
    {
        driver->Attach(scenario, engine);
    }
    const bool checks = config.check || (driver && driver->OnlyChecks());
    const bool writes = !driver || config.IsGiven("out");
    if (checks || writes)
    {
        std::cout << traces.account << std::flush;
        // After the models have started, since they may yet refuse the run.
        Simulator::ScheduleNow([warnings = scenario.config.warnings] { PrintWarnings(warnings); });
    }
    if (checks)
    {
        // Some checks are made as the models start.
        Simulator::Stop(NanoSeconds(0));
        Simulator::Run();
        return 0;
    }

    int status = 0;
    if (writes)
    {
        status = RunToFiles(scenario, engine, driver);
    }
    else
    {
        scenario.helper.Run();
    }
    if (driver && engine.IsFinished())
    {
        driver->Finish();
    }
    return status;
}

/// Turns what a step throws into a message and a status, and ends its simulation.
int
Guard(const std::function<int()>& step)
{
    int status = 2;
    try
    {
        status = step();
    }
    catch (const InputError& error)
    {
        Report("error", error.what());
    }
    catch (const PipeClosed&)
    {
        status = 1;
    }
    catch (const std::bad_alloc&)
    {
        // The partial files are gone already.
        ExitOutOfMemory();
    }
    catch (const std::exception& error)
    {
        Report("error", error.what());
        status = 1;
    }
    Simulator::Destroy();
    return status;
}

int
Run(std::vector<std::string> arguments)
{
    const char* environment = std::getenv("NS_ATTRIBUTE_DEFAULT");
    if (environment && std::strstr(environment, "ns3::uavmec::"))
    {
        Refuse("NS_ATTRIBUTE_DEFAULT would change the run behind the back of summary.csv; expected "
               "--ns3::uavmec::Type::Attribute=VALUE");
    }
    if (environment && std::strstr(environment, "ns3::ConfigStore::"))
    {
        Refuse("NS_ATTRIBUTE_DEFAULT names ConfigStore; expected --ns3::ConfigStore::Mode and "
               "--ns3::ConfigStore::Filename");
    }
    const Ptr<Driver> driver = arguments.size() > 1 ? Driver::FromArgument(arguments[1]) : nullptr;
    if (driver)
    {
        arguments.erase(arguments.begin() + 1);
    }
    const AbortGuard whileReading({arguments.begin() + 1, arguments.end()});
    ConfigFile file(arguments);
    file.Load();
    if (!ApplyCommandLine(arguments))
    {
        return 0;
    }
    const AbortGuard whileRunning(ListChangedAttributes());
    std::vector<Setting> settings = WatchGivenSettings();
    // What presets and traces work out must not stay set for the caller.
    const SavedDefaults given;
    PythonModel* model = driver ? driver->GetModel() : nullptr;
    if (model)
    {
        model->Preset();
    }
    else if (const std::string name = GetFlag("model").GetText(); !name.empty() && name != "none")
    {
        RefuseFlag("model",
                   "this program runs no Python; expected FILE.py:CLASS on the command line of "
                   "./uav-mec run");
    }
    Configuration config = Configuration::Read(driver ? driver->GetSchemeName() : std::nullopt);
    config.settings = std::move(settings);
    config.warnings.insert(config.warnings.end(), file.warnings.begin(), file.warnings.end());
    if (model && model->HasTasks())
    {
        // The numbers of UDs and slots may follow each episode's table.
        file.Save(config.settings);
        return driver->Serve(config, [&] {
            return Guard([&] {
                const SavedDefaults beforeTable;
                Configuration own = config;
                model->Start();
                model->AddTasks(own);
                const Traces traces = ReadInputs(own);
                return RunEpisode(own, traces, PeekPointer(driver));
            });
        });
    }
    // The files are read once, however many episodes follow.
    const Traces traces = ReadInputs(config);
    file.Save(config.settings);
    if (!driver)
    {
        return RunEpisode(config, traces, nullptr);
    }
    return driver->Serve(config, [&] {
        return Guard([&] {
            if (model)
            {
                model->Start();
            }
            return RunEpisode(config, traces, PeekPointer(driver));
        });
    });
}
} // namespace

int
RunScenario(int argc, char** argv)
{
    const MemoryGuard memory;
    return Guard([&] { return Run({argv, argv + argc}); });
}

} // namespace ns3::uavmec
