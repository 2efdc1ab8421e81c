// SPDX-License-Identifier: GPL-2.0-only

#ifndef UAV_MEC_CSV_FILE_H
#define UAV_MEC_CSV_FILE_H

#include <cstdio>
#include <memory>
#include <string>
#include <vector>

namespace ns3::uavmec
{

/// A CSV file whose header is taken from the names in its first row.
class CsvFile
{
  public:
    /// Write errors throw std::runtime_error.
    explicit CsvFile(std::string path);

    CsvFile& Add(const char* column, double value);
    CsvFile& Add(const char* column, const std::string& value);
    void EndRow();
    /// Keeps the header of the row that was begun, and drops its values.
    void EndHeader();
    void Close();

  private:
    void BeginCell(const char* column);
    void Flush();
    [[noreturn]] void Fail() const;

    std::string m_path;
    std::unique_ptr<FILE, int (*)(FILE*)> m_file;
    std::string m_header;
    bool m_hasHeader{false};
    size_t m_column{0}; ///< of the next cell
    /// The last number of each column, with its text. Most columns repeat it, and digits are dear.
    std::vector<std::pair<double, std::string>> m_last;
    std::string m_buffer;
};

} // namespace ns3::uavmec

#endif // UAV_MEC_CSV_FILE_H
